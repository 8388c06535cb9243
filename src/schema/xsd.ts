import type { AnyForm } from '../form/form.js'
import { BOOLEAN, TEXT } from '../options/expectations.js'
import type { Facets } from '../rules/facets.js'
import type { Spec } from '../spec/entry.js'
import { isMultiple } from '../spec/field.js'
import { facetsOf, planOf, textsOf } from './demands.js'
import { hasNeededMember, inputTree, presenceAt } from './input-tree.js'
import type { InputNode } from './input-tree.js'
import { notesAt } from './notes.js'
import { element, elementName, writeXml } from './xml.js'
import type { XmlElement } from './xml.js'
import { baseOf, fitsBase, restriction, simpleType, union } from './xsd-types.js'

export interface XsdOptions {
  /** The name of the document's element. Default `form`. */
  root?: string
  /** Throw where a rule cannot be expressed, instead of recording it in an annotation. */
  exact?: boolean
  /** The language of the documentation. */
  locale?: string
}

/** An XML Schema with an element for each field, in spec order. A list repeats its element. */
export function toXsd(form: Spec<never> | AnyForm, options: XsdOptions = {}): string {
  const plan = planOf('toXsd', form, options, { root: TEXT, exact: BOOLEAN, locale: TEXT })
  const root = new Writer(options).declare(options.root ?? 'form', inputTree(plan), {})
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeXml(element('schema', { 'xmlns:xs': 'http://www.w3.org/2001/XMLSchema' }, [root]))}`
}

const EMPTY = restriction('string', [element('length', { value: 0 })])

const isList = ({ row, field }: InputNode): boolean =>
  row !== undefined || (field !== undefined && isMultiple(field))

const isSimple = ({ members, row, field }: InputNode): boolean =>
  members.size === 0 && !row && field !== undefined && !field.subform

const facetsAt = ({ field }: InputNode): Facets =>
  field?.kind === 'file' ? { xsd: { type: 'base64Binary' } } : field ? facetsOf(field) : {}

class Writer {
  #constraints = 0

  constructor(private readonly options: XsdOptions) {}

  /** The element for a node. A list of rows has no element of its own, so its annotations go on its row's. */
  declare(name: string, node: InputNode, occurs: XmlElement['attributes']): XmlElement {
    const content = node.row ?? node
    const remarks = [...new Set([node, content])].flatMap((each) => this.#remarks(each))
    const annotation = remarks.length > 0 ? [element('annotation', {}, remarks)] : []
    // A list within a list needs an element between the two.
    const members =
      content.row || (content !== node && isList(content)) ? new Map([['item', content]]) : content.members
    const type =
      members.size > 0 || !content.field?.parent
        ? this.#complexType(members, content)
        : this.#simpleType(content)
    return element('element', { name: elementName(name), ...occurs }, [...annotation, ...type])
  }

  #simpleType(node: InputNode): XmlElement[] {
    const type = simpleType(facetsAt(node))
    return [presenceAt(node).mayBeEmpty && !isList(node) ? union([type, EMPTY]) : type]
  }

  #complexType(members: ReadonlyMap<string, InputNode>, node: InputNode): XmlElement[] {
    // A name that `strict` merely allows may hold anything, as an element with no type does.
    if (members.size === 0 && node.field === undefined && node.plan.root.children.size > 0) return []
    const sequence = [...members].map(([name, member]) => this.declare(name, member, occursOf(member)))
    const unique = [...members]
      .filter(
        ([, member]) => member.field && facetsOf(member.field).uniqueItems && isSimple(member.row ?? member),
      )
      .map(([name]) =>
        element('unique', { name: `distinct${++this.#constraints}` }, [
          element('selector', { xpath: elementName(name) }),
          element('field', { xpath: '.' }),
        ]),
      )
    const isSkippable = node.field?.subform !== undefined && presenceAt(node).mayBeEmpty
    return [
      element('complexType', {}, [element('sequence', { minOccurs: isSkippable ? 0 : undefined }, sequence)]),
      ...unique,
    ]
  }

  #remarks(node: InputNode): XmlElement[] {
    const { field, plan } = node
    const expresses = (facets: Facets): boolean => {
      if (node.row) return !facets.uniqueItems || isSimple(node.row)
      return isSimple(node)
        ? fitsBase(facets, baseOf(facetsAt(node)))
        : !facets.required || hasNeededMember(node)
    }
    const notes = notesAt(node, 'XML Schema', this.options.exact, expresses)
    const texts = field ? Object.values<string | undefined>(textsOf(plan, field, this.options.locale)) : []
    const data = field?.options.data
    return [
      ...texts.flatMap((text) => (text === undefined ? [] : [element('documentation', {}, text)])),
      ...(notes.length > 0 ? [element('appinfo', { source: 'x-formvet-rules' }, JSON.stringify(notes))] : []),
      ...(data === undefined ? [] : [element('appinfo', { source: 'x-formvet-data' }, JSON.stringify(data))]),
    ]
  }
}

function occursOf(node: InputNode): XmlElement['attributes'] {
  const { mustBeSent } = presenceAt(node)
  if (!isList(node)) return { minOccurs: mustBeSent ? undefined : 0 }
  const { minItems = 0, maxItems = 'unbounded' } = node.field ? facetsOf(node.field) : {}
  return { minOccurs: mustBeSent ? Math.max(minItems, 1) : 0, maxOccurs: maxItems }
}
