import type { FastifyInstance } from 'fastify'
import { BLANK, render, wantsJson } from './page.js'
import { signup } from './signup-form.js'

const schema = { summary: 'Sign up', consumes: ['application/json', 'multipart/form-data'] }

export function signupRoutes(app: FastifyInstance): void {
  for (const path of ['/', '/signup'])
    app.get(path, BLANK, (_request, reply) => render(reply, 'signup', signup))

  app.post('/signup', { validate: signup, schema }, (request, reply) => {
    if (request.validation.hasError) {
      reply.code(422)
      return wantsJson(request)
        ? reply.send({ errors: request.validation.issues })
        : render(reply, 'signup', signup)
    }
    const { password, ...member } = request.validation.values
    return wantsJson(request) ? reply.send(member) : render(reply, 'done', signup, { values: member })
  })
}
