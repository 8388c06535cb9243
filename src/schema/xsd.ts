import type { AnyForm } from '../form/form.js'
import { BOOLEAN, TEXT } from '../options/expectations.js'
import type { BoundRule } from '../rules/bound-rule.js'
import type { Facets } from '../rules/facets.js'
import type { Spec } from '../spec/entry.js'
import { isMultiple } from '../spec/field.js'
import { facetsOf, planOf, presenceOf, textsOf } from './demands.js'
import { createNode, facetsAt, inputTree, kindAt, namesAt, needsContent, presenceAt } from './input-tree.js'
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
  const root = new Writer(options).declareRoot(options.root ?? 'form', inputTree(plan))
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeXml(element('schema', { 'xmlns:xs': 'http://www.w3.org/2001/XMLSchema' }, [root]))}`
}

const EMPTY = restriction('string', [element('length', { value: 0 })])

/** The names of a map and of free JSON cannot be listed, and a form that holds itself would have no end. */
const isUntyped = (node: InputNode): boolean =>
  kindAt(node) === 'map' || node.recursive !== undefined || node.field?.kind === 'any'

const rowOf = (node: InputNode): InputNode | undefined => (kindAt(node) === 'rows' ? node.row : undefined)

const isList = (node: InputNode): boolean =>
  rowOf(node) !== undefined || (node.field !== undefined && isMultiple(node.field))

const isSimple = (node: InputNode): boolean =>
  kindAt(node) === 'value' && node.field !== undefined && !isUntyped(node)

const simpleFacets = ({ field }: InputNode): Facets =>
  field?.kind === 'file' ? { xsd: { type: 'base64Binary' } } : field ? facetsOf(field) : {}

/** XSD 1.0 cannot choose by a value, so the fields of every branch are optional and may hold anything. */
const membersAt = (node: InputNode): Map<string, InputNode> =>
  new Map(namesAt(node).map((name) => [name, node.members.get(name) ?? createNode(node.plan)]))

class Writer {
  #constraints = 0

  constructor(private readonly options: XsdOptions) {}

  /** A document has one element at its top, so a list there has `item` elements. */
  declareRoot(name: string, root: InputNode): XmlElement {
    const holder = { ...createNode(root.plan), members: new Map([['item', root]]) }
    return this.declare(name, rowOf(root) ? holder : root, {})
  }

  /** The element for a node. A list of rows has no element of its own, so its annotations go on its row's. */
  declare(name: string, node: InputNode, occurs: XmlElement['attributes']): XmlElement {
    const content = rowOf(node) ?? node
    const remarks = [...new Set([node, content])].flatMap((each) => this.#remarks(each))
    const annotation = remarks.length > 0 ? [element('annotation', {}, remarks)] : []
    // A list within a list needs an element between the two.
    const members = content !== node && isList(content) ? new Map([['item', content]]) : membersAt(content)
    const type =
      members.size === 0 && isUntyped(content)
        ? []
        : members.size > 0 || !content.field?.parent
          ? this.#complexType(members, content)
          : this.#simpleType(content)
    return element('element', { name: elementName(name), ...occurs }, [...annotation, ...type])
  }

  #simpleType(node: InputNode): XmlElement[] {
    const type = simpleType(simpleFacets(node))
    return [presenceAt(node).mayBeEmpty && !isList(node) ? union([type, EMPTY]) : type]
  }

  #complexType(members: ReadonlyMap<string, InputNode>, node: InputNode): XmlElement[] {
    // A name that `strict` merely allows may hold anything, as an element with no type does.
    if (members.size === 0 && node.field === undefined && node.plan.root.children.size > 0) return []
    const sequence = [...members].map(([name, member]) => this.declare(name, member, occursOf(member)))
    const unique = [...members]
      .filter(
        ([, member]) => isList(member) && facetsAt(member).uniqueItems && isSimple(member.row ?? member),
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
    const expresses = ({ facets, parts }: BoundRule): boolean => {
      if (parts.traits.kind) return parts.traits.kind === 'tuple'
      if (isUntyped(node) || (facets.uniqueItems && !isList(node))) return false
      if (node.row) return !facets.uniqueItems || isSimple(node.row)
      return isSimple(node)
        ? fitsBase(facets, baseOf(simpleFacets(node)))
        : !facets.required || needsContent(node)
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
  const { field, whole } = node
  const { mustBeSent } = !field && whole ? presenceOf(whole) : presenceAt(node)
  if (!isList(node)) return { minOccurs: mustBeSent ? undefined : 0 }
  const { minItems = 0, maxItems = 'unbounded' } = facetsAt(node)
  return { minOccurs: mustBeSent ? Math.max(minItems, 1) : 0, maxOccurs: maxItems }
}
