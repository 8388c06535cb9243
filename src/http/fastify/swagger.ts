// @fastify/swagger calls `config.swaggerTransform` when it writes the document. A schema given that way is never
// seen by Ajv.
import type { RouteOptions } from 'fastify'
import type { Part } from '../../input/shape.js'
import { isObject } from '../../language/kinds.js'
import type { JsonSchema } from '../../schema/json-keywords.js'
import { jsonSchemaOf } from '../../schema/json-schema.js'
import type { Plan } from '../../spec/plan.js'
import { PROBLEM_SCHEMA, PROBLEM_STATUS, PROBLEM_TYPE } from '../problem.js'
import { readsQuery } from '../route-check.js'
import { asSwagger2Body, asSwagger2Parameter } from './swagger-2.js'
import { MISREAD, withoutMisread } from './swagger-names.js'

type RouteSchema = Record<string, unknown>

interface Documented {
  schema?: RouteSchema
  url?: string
  route?: RouteOptions
  openapiObject?: { openapi?: string }
  swaggerObject?: { consumes?: string[]; produces?: string[] }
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
  const leftOut: string[] = []
  const leaveOut = (described: JsonSchema, misread: string[], deeper = misread): JsonSchema =>
    withoutMisread(described, misread, deeper, (path) => leftOut.push(`\`${path}\``))

  const sectionOf = (part: string, described: JsonSchema, own: unknown): unknown => {
    if (part === 'body' && own) return own
    if (isObject(own) && !isObject(own.properties)) return own
    if (!swaggerObject) {
      if (part === 'body') return leaveOut(described, MISREAD.body)
      return withOwn(leaveOut(flattened(described, false), MISREAD.parameters, MISREAD.body), own)
    }
    if (part === 'body' && !formOnly && !isFormOnly(schema?.consumes ?? consumes))
      return asSwagger2Body(leaveOut(described, MISREAD.swagger2Body))
    const { properties = {}, required } = leaveOut(flattened(described, true), MISREAD.swagger2Parameters)
    const parameters = Object.entries(properties).map(
      ([name, each]) => [name, asSwagger2Parameter(each, part === 'body' || part === 'query')] as const,
    )
    return withOwn({ properties: Object.fromEntries(parameters), required }, own)
  }
  const sections = Object.entries(SECTIONS).flatMap(([part, section]): [string, unknown][] => {
    const described = jsonSchemaOf(plan, { target }, (from) => (from ?? main) === part)
    if (Object.keys(described.properties ?? {}).length === 0) return []
    return [[section, sectionOf(part, described, schema?.[section])]]
  })
  const description = [
    // @fastify/swagger writes one operation for all of a route's methods, so this can only be said in words.
    schema?.description ?? (main === 'body' && methods.some(readsQuery) && MIXED_METHODS),
    leftOut.length > 0 && `It also takes fields that this document cannot show: ${leftOut.join(', ')}.`,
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

type Parameter = [name: string, schema: JsonSchema, isRequired: boolean]

/** A parameter is one name and one value, so nested fields go by their dotted names. Swagger 2 shows a first row so too. */
function flattened(described: JsonSchema, opensRows: boolean): JsonSchema {
  const flatten = (schema: JsonSchema, path: string[], isRequired: boolean): Parameter[] => {
    const { properties, required = [], items } = schema
    if (opensRows && isObject(items) && (items.properties || items.items))
      return flatten(items, [...path, '0'], isRequired)
    if (!properties) return [[path.join('.'), schema, isRequired]]
    return Object.entries(properties).flatMap(([name, member]) =>
      flatten(member, [...path, name], isRequired && required.includes(name)),
    )
  }
  const parameters = flatten(described, [], true)
  return {
    properties: Object.fromEntries(parameters.map(([name, schema]) => [name, schema])),
    required: parameters.filter(([, , isRequired]) => isRequired).map(([name]) => name),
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
