// @fastify/swagger calls `config.swaggerTransform` when it writes the document. A schema given that way is never
// seen by Ajv.
import type { RouteOptions } from 'fastify'
import type { Part } from '../../input/shape.js'
import { isObject } from '../../language/kinds.js'
import { Definitions } from '../../schema/definitions.js'
import { inputTree, kindAt } from '../../schema/input-tree.js'
import type { JsonSchema } from '../../schema/json-keywords.js'
import { formSchema } from '../../schema/json-nodes.js'
import type { Plan } from '../../spec/plan.js'
import { PROBLEM_SCHEMA, PROBLEM_STATUS, PROBLEM_TYPE } from '../problem.js'
import { readsQuery } from '../route-check.js'
import { asSwagger2Body, asSwagger2Parameter } from './swagger-2.js'
import { MISREAD, withoutMisread } from './swagger-names.js'
import { flattened } from './swagger-parameters.js'

type RouteSchema = Record<string, unknown>

interface Documented {
  schema?: RouteSchema
  url?: string
  route?: RouteOptions
  openapiObject?: { openapi?: string; components?: { schemas?: object } }
  swaggerObject?: { consumes?: string[]; produces?: string[]; definitions?: object }
}

type Transform = (documented: Documented) => Documented

/** For each transform made here, the app's own that it wraps. */
const wrapped = new WeakMap<object, Transform | undefined>()

const SECTIONS: Record<Part, string> = {
  body: 'body',
  query: 'querystring',
  params: 'params',
  headers: 'headers',
}

const URLENCODED = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'

const MIXED_METHODS = 'With GET, send the fields of the body in the query instead.'

export function documentRoute(
  route: RouteOptions,
  plan: Plan,
  rejects: boolean,
  shared: ((route: never) => unknown) | undefined,
): void {
  const { swaggerTransform: given } = (route.config ?? {}) as { swaggerTransform?: Transform | false }
  if (given === false) return
  const own = given && wrapped.has(given) ? wrapped.get(given) : given
  const transform: Transform = (documented) => {
    const { schema = documented.schema, url = documented.url } =
      (own ?? (shared as Transform | undefined))?.(documented) ?? {}
    return { url, schema: operationOf(route, plan, rejects, { ...documented, schema }) }
  }
  wrapped.set(transform, own)
  route.config = Object.assign({}, route.config, { swaggerTransform: transform })
}

/** In Swagger 2, @fastify/swagger writes a body as parameters if the route or the document takes only one kind of form. */
const isFormOnly = (consumes: unknown): boolean =>
  Array.isArray(consumes) &&
  consumes.length === 1 &&
  (consumes[0] === URLENCODED || consumes[0] === MULTIPART)

function operationOf(
  route: RouteOptions,
  plan: Plan,
  rejects: boolean,
  { schema, openapiObject, swaggerObject }: Documented,
): RouteSchema {
  const target = openapiObject?.openapi?.startsWith('3.0') === false ? 'draft-2020-12' : 'openapi-3.0'
  const methods = [route.method].flat()
  // A DELETE takes either, and OpenAPI 3.0 allows it no body.
  const main = methods.every((method) => readsQuery(method) || method === 'DELETE') ? 'query' : 'body'
  const formOnly = isFormOnly(swaggerObject?.consumes)
  const consumes = plan.hasFiles
    ? [MULTIPART]
    : formOnly
      ? swaggerObject?.consumes
      : ['application/json', URLENCODED]
  const leftOut = new Set<string>()
  const noteLeftOut = (path: string): void => void leftOut.add(`\`${path}\``)
  const shared = (swaggerObject ? swaggerObject.definitions : openapiObject?.components?.schemas) ?? {}
  const definitions = new Definitions(swaggerObject ? '#/definitions' : '#/components/schemas', shared)
  const leaveOut = (described: JsonSchema, misread: string[], deeper = misread): JsonSchema =>
    withoutMisread(described, misread, deeper, noteLeftOut)

  const sectionOf = (part: string, described: JsonSchema, own: unknown): unknown => {
    if (part === 'body' && own) return own
    if (isObject(own) && !isObject(own.properties)) return own
    if (!swaggerObject) {
      if (part === 'body') return leaveOut(described, MISREAD.body)
      return withOwn(
        leaveOut(flattened(described, false, noteLeftOut), MISREAD.parameters, MISREAD.body),
        own,
      )
    }
    if (part === 'body' && !formOnly && !isFormOnly(schema?.consumes ?? consumes))
      return asSwagger2Body(leaveOut(described, MISREAD.swagger2Body))
    const { properties = {}, required } = leaveOut(
      flattened(described, true, noteLeftOut),
      MISREAD.swagger2Parameters,
    )
    const parameters = Object.entries(properties).map(
      ([name, each]) => [name, asSwagger2Parameter(each, part === 'body' || part === 'query')] as const,
    )
    return withOwn({ properties: Object.fromEntries(parameters), required }, own)
  }
  const sections = Object.entries(SECTIONS).flatMap(([part, section]): [string, unknown][] => {
    const root = inputTree(plan, (from) => (from ?? main) === part)
    if (kindAt(root) === 'value') return []
    return [[section, sectionOf(part, formSchema(root, { target, definitions }), schema?.[section])]]
  })
  // A route's transform can return only its own schema, so those that it refers to go straight into the document.
  for (const [name, each] of schema?.hide ? [] : Object.entries(definitions.schemas)) {
    const shown = leaveOut(each, swaggerObject ? MISREAD.swagger2Body : MISREAD.body)
    Object.assign(shared, { [name]: swaggerObject ? asSwagger2Body(shown) : shown })
  }
  const description = [
    // @fastify/swagger writes one operation for all of a route's methods, so this can only be said in words.
    schema?.description ?? (main === 'body' && methods.some(readsQuery) && MIXED_METHODS),
    leftOut.size > 0 && `It also takes fields that this document cannot show: ${[...leftOut].join(', ')}.`,
  ].filter((text) => typeof text === 'string')
  const produces = [...new Set([...(swaggerObject?.produces ?? ['application/json']), PROBLEM_TYPE])]
  return {
    consumes,
    ...(swaggerObject && rejects && { produces }),
    ...schema,
    ...(description.length > 0 && { description: description.join('\n\n') }),
    ...Object.fromEntries(sections),
    response: responsesOf(schema?.response, rejects, swaggerObject !== undefined),
  }
}

/** The app's own parameters win. */
function withOwn(described: JsonSchema, own: unknown): JsonSchema {
  const { properties, required = [] } = (own ?? {}) as JsonSchema
  return {
    type: 'object',
    properties: { ...described.properties, ...properties },
    required: [...new Set([...(described.required ?? []), ...required])],
  }
}

function responsesOf(own: unknown, rejects: boolean, isSwagger2: boolean): RouteSchema {
  const description = 'The input is not valid'
  // Where the handler decides, only the app knows the body. @fastify/swagger writes the type null as "no content".
  const invalid = rejects
    ? {
        description,
        ...(isSwagger2 ? PROBLEM_SCHEMA : { content: { [PROBLEM_TYPE]: { schema: PROBLEM_SCHEMA } } }),
      }
    : { description, type: 'null' }
  return {
    [PROBLEM_STATUS]: invalid,
    ...(isObject(own) ? own : { 200: { description: 'Default Response', type: 'null' } }),
  }
}
