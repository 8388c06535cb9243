import './standard-json-schema.js'

export { describe } from './describe.js'
export { toHtmlAttributes } from './html-attributes.js'
export { toJsonSchema } from './json-schema.js'
export { toXsd } from './xsd.js'

export type { DescribeOptions, FieldDescription, FormDescription, RuleDescription } from './describe.js'
export type { HtmlAttributes } from './html-attributes.js'
export type { JsonSchema } from './json-keywords.js'
export type { JsonSchemaOptions } from './json-schema.js'
export type { XsdOptions } from './xsd.js'
