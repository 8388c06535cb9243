// A parameter is one name and one value, so nested fields go by their dotted names.
import { isObject } from '../../language/kinds.js'
import type { JsonSchema } from '../../schema/json-keywords.js'
import { subschemasOf } from '../../schema/subschemas.js'

type Parameter = [name: string, schema: JsonSchema, isRequired: boolean]

/** The branches of a union, which may be one of several alternatives. */
function branchesOf({ oneOf, anyOf }: JsonSchema): JsonSchema[] {
  if (Array.isArray(oneOf)) return oneOf.filter(isObject)
  return Array.isArray(anyOf) ? anyOf.filter(isObject).flatMap(branchesOf) : []
}

/** A map and a form that holds itself have names without end. */
const isOpenEnded = (schema: JsonSchema): boolean =>
  schema.$ref !== undefined || isObject(schema.additionalProperties) || subschemasOf(schema).some(isOpenEnded)

/** One name in several branches takes what any of them does. */
function either(one: JsonSchema, other: JsonSchema): JsonSchema {
  const { enum: first, ...rest } = one
  const { enum: second, ...others } = other
  if (Object.keys(one).length === 0 || Object.keys(other).length === 0) return { ...one, ...other }
  if (JSON.stringify(rest) !== JSON.stringify(others)) return { anyOf: [one, other] }
  return Array.isArray(first) && Array.isArray(second)
    ? { ...rest, enum: [...new Set([first, second].flat())] }
    : rest
}

function fromBranches(branches: Parameter[][], own: readonly Parameter[]): Parameter[] {
  const merged = new Map<string, JsonSchema>()
  for (const [name, schema] of branches.flat()) merged.set(name, either(merged.get(name) ?? {}, schema))
  const isAlwaysNeeded = (name: string): boolean =>
    branches.every((branch) => branch.some(([each, , isRequired]) => each === name && isRequired))
  return [...merged]
    .filter(([name]) => !own.some(([each]) => each === name))
    .map(([name, schema]) => [name, schema, isAlwaysNeeded(name)])
}

/** `opensRows` is for Swagger 2, which shows a first row by dotted names too. */
export function flattened(
  described: JsonSchema,
  opensRows: boolean,
  leftOut: (path: string) => void,
): JsonSchema {
  const flatten = (schema: JsonSchema, path: string[], isRequired: boolean): Parameter[] => {
    const { properties, required = [], items } = schema
    const branches = branchesOf(schema)
    const hasRows = isObject(items) && (items.properties ?? items.items ?? branchesOf(items)[0]) !== undefined
    if (isObject(items) && (path.length === 0 || (opensRows && hasRows)))
      return flatten(items, [...path, '0'], isRequired)
    if (!properties && branches.length === 0) {
      if (!isOpenEnded(schema)) return [[path.join('.'), schema, isRequired]]
      leftOut(path.join('.') || '*')
      return []
    }
    const own = Object.entries(properties ?? {}).flatMap(([name, member]) =>
      flatten(member, [...path, name], isRequired && required.includes(name)),
    )
    const isChosen = isRequired && schema.oneOf !== undefined
    return [
      ...own,
      ...fromBranches(
        branches.map((branch) => flatten(branch, path, isChosen)),
        own,
      ),
    ]
  }
  const parameters = flatten(described, [], true)
  return {
    properties: Object.fromEntries(parameters.map(([name, schema]) => [name, schema])),
    required: parameters.filter(([, , isRequired]) => isRequired).map(([name]) => name),
  }
}
