import { show, SpecError } from '../errors/spec-error.js'

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** A parser would turn a bare CR into LF. */
export const escapeHtml = (text: string): string =>
  text.replace(/["&'<>\r]/g, (sign) => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`)

export type WrittenAttributes = Readonly<Record<string, string | number | boolean | undefined>>

function attribute([name, value]: [string, WrittenAttributes[string]]): string {
  if (value === undefined || value === false) return ''
  if (!/^[a-z:@_][\w.:@-]*$/i.test(name)) throw new SpecError(`${show(name)} is no name for an attribute.`)
  return value === true ? ` ${name}` : ` ${name}="${escapeHtml(String(value))}"`
}

export const startTag = (name: string, attributes: WrittenAttributes): string =>
  `<${name}${Object.entries(attributes).map(attribute).join('')}>`

/** `content` is markup, so text must have been through `escapeHtml`. */
export const element = (
  name: string,
  attributes: WrittenAttributes,
  ...content: (string | false | undefined)[]
): string => `${startTag(name, attributes)}${content.filter(Boolean).join('')}</${name}>`

/** An element that holds other blocks, each on a line of its own. */
export const block = (
  name: string,
  attributes: WrittenAttributes,
  ...content: (string | false | undefined)[]
): string => element(name, attributes, `\n${content.filter(Boolean).join('\n')}\n`)
