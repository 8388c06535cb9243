/** An element to write. Its children are elements, or else one text. */
export interface XmlElement {
  name: string
  attributes: Readonly<Record<string, string | number | undefined>>
  children: readonly XmlElement[] | string
}

export const element = (
  name: string,
  attributes: XmlElement['attributes'] = {},
  children: XmlElement['children'] = [],
): XmlElement => ({
  name: `xs:${name}`,
  attributes,
  children,
})

/** XML 1.0, section 2.2. */
export const NO_XML_CHARACTER = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' }

// A parser turns a literal tab or line break in an attribute into a space.
const escapeXml = (text: string): string =>
  text
    .replace(NO_XML_CHARACTER, '\uFFFD')
    .replace(/[<>&"\t\n\r]/g, (sign) => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`)

export function writeXml({ name, attributes, children }: XmlElement, indent = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
  )
  const start = `${indent}<${name}${written.join('')}`
  if (typeof children === 'string') return `${start}>${escapeXml(children)}</${name}>\n`
  if (children.length === 0) return `${start}/>\n`
  return `${start}>\n${children.map((child) => writeXml(child, `${indent}  `)).join('')}${indent}</${name}>\n`
}

/**
 * A field's name as an element's, with `_x0020_` for a space and so on, as in SQL/XML. Beyond ASCII it keeps kana,
 * kanji and Latin-1 letters, which every edition of XML allows.
 */
export const elementName = (name: string): string =>
  name.replace(
    /^[\d.ー-]|[^\w.À-ÖØ-öø-ÿぁ-ゔァ-ヺー一-龥-]|_(?=x[\dA-F]{4})/gu,
    (sign) => `_x${(sign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )
