// What a form's `~standard.jsonSchema` calls.
import { show } from '../errors/spec-error.js'
import type { AnyForm } from '../form/form.js'
import { mapMembers } from '../language/members.js'
import { signIn } from '../on-demand/parts.js'
import type { JsonSchema } from './json-keywords.js'
import { toJsonSchema } from './json-schema.js'
import type { JsonSchemaOptions } from './json-schema.js'
import { changed, FOR_ITEMS, FOR_ITSELF } from './subschemas.js'

signIn('schema', {
  standardJsonSchema(form, target, locale) {
    // toJsonSchema checks the locale.
    const write = (options?: JsonSchemaOptions): JsonSchema =>
      toJsonSchema(form as AnyForm, { ...options, locale: locale as string | undefined })
    if (target === 'draft-2020-12' || target === 'openapi-3.0') return write({ target })
    if (target === 'draft-07')
      return { ...inDraft7(write()), $schema: 'http://json-schema.org/draft-07/schema#' }
    throw new TypeError(
      `The target must be "draft-2020-12", "draft-07" or "openapi-3.0", not ${show(target)}.`,
    )
  },
})

/** Of what formvet writes, only a tuple is spelt otherwise there. A reference finds `$defs` by its path. */
function inDraft7(schema: JsonSchema): JsonSchema {
  const { prefixItems, ...rest } = { ...schema, ...changed(schema, [...FOR_ITEMS, ...FOR_ITSELF], inDraft7) }
  for (const name of ['properties', '$defs'])
    if (name in rest) rest[name] = mapMembers(rest[name] as object, (each) => inDraft7(each as JsonSchema))
  return prefixItems ? { ...rest, items: prefixItems } : rest
}
