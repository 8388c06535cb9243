# The example server: docker build -t formvet-example . && docker run -p 3000:3000 formvet-example
FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json tsconfig.build.json ./
COPY build build
COPY src src
COPY example-server example-server
RUN npm run build:example
# What the example needs at run time is only a development dependency of the library. It is kept, at the locked
# versions, and all other tools go.
RUN for name in fastify @fastify/cookie @fastify/csrf-protection @fastify/formbody @fastify/multipart \
      @fastify/session @fastify/swagger @fastify/swagger-ui eta; do \
      npm pkg set "dependencies.$name=*" && npm pkg delete "devDependencies.$name" "peerDependencies.$name"; \
    done && npm prune --omit=dev --ignore-scripts

FROM node:24-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/example-server example-server
USER node
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=3s --start-period=5s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
CMD ["node", "example-server/dist/main.js"]
