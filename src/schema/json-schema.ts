import type { AnyForm } from '../form/form.js'
import { BOOLEAN, oneOf, TEXT } from '../options/expectations.js'
import type { Spec } from '../spec/entry.js'
import { Definitions } from './definitions.js'
import { planOf } from './demands.js'
import { inputTree } from './input-tree.js'
import type { JsonSchema, Target } from './json-keywords.js'
import { formSchema } from './json-nodes.js'

export interface JsonSchemaOptions {
  /** Default `'draft-2020-12'`, which is also OpenAPI 3.1. */
  target?: Target | 'openapi-3.1'
  /** Throw where a rule cannot be expressed, instead of recording it in `x-formvet-rules`. */
  exact?: boolean
  /** The language of titles and descriptions. */
  locale?: string
}

/** The JSON that a client should send to this form. */
export function toJsonSchema(form: Spec<never> | AnyForm, options: JsonSchemaOptions = {}): JsonSchema {
  const expected = {
    target: oneOf('draft-2020-12', 'openapi-3.1', 'openapi-3.0'),
    exact: BOOLEAN,
    locale: TEXT,
  }
  const plan = planOf('toJsonSchema', form, options, expected)
  const isOpenApi30 = options.target === 'openapi-3.0'
  const definitions = new Definitions(isOpenApi30 ? '#/components/schemas' : '#/$defs')
  const target = isOpenApi30 ? 'openapi-3.0' : 'draft-2020-12'
  const schema = formSchema(inputTree(plan), { ...options, target, definitions })
  const { schemas } = definitions
  const refers = Object.keys(schemas).length > 0
  if (isOpenApi30) return { ...schema, ...(refers && { components: { schemas } }) }
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...schema,
    ...(refers && { $defs: schemas }),
  }
}
