// @fastify/swagger calls `config.swaggerTransform` when it writes the document. A schema given that way is never
// seen by Ajv.
import type { RouteOptions } from 'fastify'
import { isObject } from '../../errors/options.js'
import type { Part } from '../../input/shape.js'
import { jsonSchemaOf } from '../../schema/json-schema.js'
import type { JsonSchema } from '../../schema/json-keywords.js'
import type { Plan } from '../../spec/plan.js'
import { PROBLEM_SCHEMA, PROBLEM_STATUS, PROBLEM_TYPE } from '../problem.js'
import { readsQuery } from '../route-check.js'

type RouteSchema = Record<string, unknown>

interface Documented {
  schema?: RouteSchema
  url?: string
  route?: RouteOptions
  openapiObject?: { openapi?: string }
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
    const target =
      documented.openapiObject?.openapi?.startsWith('3.0') === false ? 'draft-2020-12' : 'openapi-3.0'
    const methods = [route.method].flat()
    // A DELETE takes either, and OpenAPI 3.0 allows it no body.
    const main = methods.every((method) => readsQuery(method) || method === 'DELETE') ? 'query' : 'body'
    // @fastify/swagger writes one operation for all of a route's methods, so this can only be said in words.
    const remark = main === 'body' && methods.some(readsQuery) && { description: MIXED_METHODS }
    const sections = Object.entries(SECTIONS).flatMap(([part, section]): [string, unknown][] => {
      const described = jsonSchemaOf(plan, { target }, (from) => (from ?? main) === part)
      if (Object.keys(described.properties ?? {}).length === 0) return []
      return [
        [section, part === 'body' ? (schema?.body ?? described) : asParameters(described, schema?.[section])],
      ]
    })
    const consumes = plan.hasFiles
      ? ['multipart/form-data']
      : ['application/json', 'application/x-www-form-urlencoded']
    return {
      url,
      schema: {
        consumes,
        ...remark,
        ...schema,
        ...Object.fromEntries(sections),
        response: responsesOf(schema?.response, rejects),
      },
    }
  }
  wrapped.set(transform, own)
  route.config = Object.assign({}, route.config, { swaggerTransform: transform })
}

/** A parameter is one name and one value, so nested fields go by their dotted names. The app's own schema wins. */
function asParameters(described: JsonSchema, own: unknown): unknown {
  if (isObject(own) && !isObject(own.properties)) return own
  const flatten = (
    { properties = {}, required = [] }: JsonSchema,
    prefix: string,
    isRequired: boolean,
  ): [string, JsonSchema, boolean][] =>
    Object.entries(properties).flatMap(([name, schema]) => {
      const needed = isRequired && required.includes(name)
      return schema.properties
        ? flatten(schema, `${prefix}${name}.`, needed)
        : [[prefix + name, schema, needed]]
    })
  const parameters = flatten(described, '', true)
  const { properties, required = [] } = (own ?? {}) as JsonSchema
  return {
    type: 'object',
    properties: { ...Object.fromEntries(parameters.map(([name, schema]) => [name, schema])), ...properties },
    required: [
      ...new Set([...parameters.filter(([, , needed]) => needed).map(([name]) => name), ...required]),
    ],
  }
}

function responsesOf(own: unknown, rejects: boolean): RouteSchema {
  const description = 'The input is not valid'
  // Where the handler decides, only the app knows the body. @fastify/swagger writes the type null as "no content".
  const invalid = rejects
    ? { description, content: { [PROBLEM_TYPE]: { schema: PROBLEM_SCHEMA } } }
    : { description, type: 'null' }
  return {
    [PROBLEM_STATUS]: invalid,
    ...(isObject(own) ? own : { 200: { description: 'Default Response', type: 'null' } }),
  }
}
