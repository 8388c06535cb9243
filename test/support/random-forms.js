// Random specs that mix features, each with inputs that mostly suit it. Everything follows from a seed.
import { createRegistry } from 'formvet'
import { asWhole, COMMON, diceFrom, into, join, MISSHAPEN, Sender } from './random-input.js'

const TEXT_RULES = [
  'NOT_NULL',
  'UINT',
  'INT',
  'DEFINED',
  'NOT_BLANK',
  'ASCII',
  ['LENGTH', 1, 6],
  ['FILTER', 'trim'],
  ['ANY_OF', 'UINT', ['CHOICE', 'a']],
]
const RELEASED_KINDS = ['object', 'rows', 'rows', 'form']
const NEWER_KINDS = ['map', 'union', 'tuple', 'free', 'json', 'tree']

/** Each kind adds its entries to `spec`, and gives a function that makes its input. */
class Author {
  /** The calls of the user's functions. */
  calls = []
  #names = 0

  constructor(seed, settings) {
    Object.assign(this, diceFrom(seed), settings)
  }

  logged(name, work) {
    const label = `${name}${this.#names++}`
    const run = (...args) => (this.calls.push(label), work(...args))
    return this.isAsync && ['rule', 'adjust'].includes(name) && this.chance(0.6)
      ? async (...args) => run(...args)
      : run
  }

  some(list, odds) {
    return list.filter(() => this.chance(odds))
  }

  options(fallback) {
    const options = {}
    if (this.chance(0.08))
      options.when = this.chance(0.5)
        ? this.logged('when', () => true)
        : Object.assign(
            this.logged('when', () => false),
            { drops: true },
          )
    if (fallback !== undefined && this.chance(0.12))
      options.default = this.chance(0.5) ? fallback : this.logged('default', () => structuredClone(fallback))
    if (this.chance(0.08)) options.adjust = this.logged('adjust', (value) => value)
    if (this.chance(0.05)) options.normalize = this.chance(0.5)
    if (this.hasShapes && this.chance(0.02)) options.check = this.logged('check', (value) => value !== '7')
    return options
  }

  entry(spec, key, rules, options, send) {
    spec.push([key, rules, options])
    return (sender, outer) => {
      const at = { ...outer, mayDrop: outer.mayDrop || options.when?.drops }
      return send(sender, options.adjust ? asWhole(at) : at)
    }
  }

  /** A container has an entry only now and then, unless a rule gives it its kind. */
  container(spec, key, rules, options, send, kind = []) {
    const sendAny = (sender, at) => (sender.chance(0.12) ? sender.pick(MISSHAPEN) : send(sender, at))
    if (kind.length === 0 && this.chance(0.5)) return sendAny
    return this.entry(spec, key, [...kind, ...this.some(rules, 0.3)], options, sendAny)
  }

  text(spec, key, { siblings = [], from } = {}) {
    const rules = this.some(TEXT_RULES, 0.14)
    const options = { ...this.options('5'), ...(from && { from }) }
    if (this.chance(0.12)) rules.push(this.ownRule())
    if (this.chance(0.15)) {
      if ('default' in options) options.default = ['5']
      rules.push(...this.some([['COUNT', 1, 2], 'DISTINCT'], 0.3))
      const send = (sender, at) => Array.from({ length: sender.below(4) }, () => sender.text(at) ?? '')
      return this.entry(spec, key, rules, { ...options, multiple: true }, send)
    }
    if (siblings.length > 0 && this.chance(0.25))
      rules.push([...this.pick([['REQUIRED_IF'], ['EQUAL_TO']]), this.pick(siblings)])
    if (this.hasShapes && key.includes('*') && this.chance(0.2)) rules.push('DISTINCT')
    const isTick = rules.length === 0 && this.chance(0.2)
    const send = (sender, at) => (isTick ? sender.pick(COMMON) : sender.text(at))
    return Object.assign(this.entry(spec, key, isTick ? ['CHECKBOX'] : rules, options, send), {
      isSingle: true,
    })
  }

  field(spec, key, depth, place) {
    if (depth === 0 || this.chance(0.5)) return this.text(spec, key, place)
    return this[this.pick([...RELEASED_KINDS, ...(this.hasShapes ? NEWER_KINDS : [])])](spec, key, depth - 1)
  }

  members(spec, key, depth) {
    const members = []
    const singles = []
    for (let left = this.chance(0.04) ? 10 : 1 + this.below(3); left > 0; left--) {
      const name = `f${this.#names++}`
      const from = (key === '' || key.endsWith('*')) && this.chance(0.12) ? `${name}_in` : undefined
      const send = this.field(spec, join(key, name), left > 3 ? 0 : depth, { siblings: singles, from })
      members.push({ name, sentAs: (spec.at(-1)[2]?.from === from && from) || name, send })
      if (send.isSingle) singles.push(name)
    }
    if (singles.length > 1 && this.chance(0.3))
      spec.push([
        { [join(key, `g${this.#names++}`)]: singles.slice(0, 2) },
        [this.pick(['ANY', 'ORDERED', 'DUPLICATION'])],
      ])
    return (sender, at) =>
      sender.record(
        Object.fromEntries(members.map(({ name, sentAs, send }) => [sentAs, send(sender, into(at, name))])),
      )
  }

  ownRule() {
    const name = `OWN_${this.#names}`
    const test = this.logged('rule', (value) => !JSON.stringify(value).includes('"A"'))
    this.registry.rule(name, { takes: ['text', 'list', 'object'], test })
    return name
  }

  object(spec, key, depth) {
    return this.container(
      spec,
      key,
      ['NOT_NULL', 'DEFINED', this.ownRule()],
      this.options({}),
      this.members(spec, key, depth),
    )
  }

  row(spec, key, depth) {
    return this.chance(0.5)
      ? this.object(spec, join(key, '*'), depth)
      : this.field(spec, join(key, '*'), depth)
  }

  listOptions(key, fallback) {
    return {
      ...(key !== '' && this.options(fallback)),
      ...(this.hasShapes && this.chance(0.3) && { skipBlank: true }),
    }
  }

  rows(spec, key, depth) {
    const row = this.row(spec, key, depth)
    return this.container(
      spec,
      key,
      ['NOT_NULL', ['COUNT', 1, 2], 'DISTINCT', this.ownRule()],
      this.listOptions(key, []),
      (sender, at) => {
        const indices = sender.pick([[0], [0, 1], [0, 1], [0, 1, 2], [1, 4]])
        const rows = indices.map((index) => [index, row(sender, into(at, index)) ?? null])
        return indices[0] === 0 ? rows.map(([, each]) => each) : Object.fromEntries(rows)
      },
    )
  }

  map(spec, key, depth) {
    const row = this.row(spec, key, depth)
    const send = (sender, at) =>
      Object.fromEntries(
        sender
          .pick([['k'], ['0', '1'], ['907', 'k', '__proto__'], ['é']])
          .map((name) => [name, row(sender, into(at, name))]),
      )
    return this.container(spec, key, ['NOT_NULL', ['COUNT', 1, 2]], this.listOptions(key, {}), send, [
      this.pick(['MAP', ['MAP', 'ASCII']]),
    ])
  }

  tuple(spec, key, depth) {
    const items = [0, 1].map((index) => this.field(spec, join(key, index), depth))
    const send = (sender, at) => items.map((item, index) => item(sender, into(asWhole(at), index)) ?? null)
    return this.container(spec, key, ['NOT_NULL', this.ownRule()], this.options(['5', '5']), send, ['TUPLE'])
  }

  free(spec, key) {
    const send = (sender, at) => ({ a: [sender.text(at) ?? null, { b: 1.5 }] })
    return this.container(spec, key, ['NOT_NULL'], this.options({}), send, ['JSON_VALUE'])
  }

  form(spec, key, depth, isText = false) {
    const inner = []
    const members = this.members(inner, '', depth)
    const send = isText ? (sender, at) => JSON.stringify(members(sender, at)) : members
    const kind = [...(isText ? ['JSON'] : []), ['FORM', inner]]
    return this.container(spec, key, ['NOT_NULL', this.ownRule()], this.options({}), send, kind)
  }

  json(spec, key, depth) {
    return this.form(spec, key, depth, true)
  }

  tree(spec, key) {
    const node = [['kids.*', [['FORM', () => node]]]]
    const name = this.text(node, 'name')
    const send = (sender, at, room = 2) =>
      sender.record({
        name: name(sender, into(at, 'name')),
        kids: Array.from({ length: sender.below(room + 1) }, (_, index) =>
          send(sender, into(at, `kids.${index}`), room - 1),
        ),
      })
    return this.container(spec, key, ['NOT_NULL'], this.options(), send, [['FORM', () => node]])
  }

  union(spec, key, depth) {
    const branches = { card: [], bank: [] }
    const sends = Object.entries(branches).map(([tag, inner]) => [tag, this.members(inner, '', depth)])
    const send = (sender, at) => {
      const kind = sender.pick(['card', 'card', 'bank', 'bank', 'cash', undefined])
      const sections = sends.map(([tag, members]) =>
        members(sender, kind in branches ? { ...at, mayDrop: at.mayDrop || tag !== kind } : asWhole(at)),
      )
      return Object.assign({ kind }, ...sections)
    }
    const rule = ['SWITCH', 'kind', branches]
    if (key === '') return this.entry(spec, key, [rule], {}, send)
    return this.container(spec, key, ['NOT_NULL', this.ownRule()], this.options(), send, [rule])
  }

  top(spec) {
    if (this.hasShapes && this.chance(0.1)) return this.rows(spec, '', 1)
    const members = this.members(spec, '', 2)
    if (!this.hasShapes || this.chance(0.9)) return members
    const union = this.union(spec, '', 1)
    return (sender, at) => ({ ...members(sender, at), ...union(sender, at) })
  }
}

/** Without `hasShapes` it keeps to objects, rows, groups and subforms. */
export function randomForm(seed, { hasShapes = true, isAsync = false, registry = createRegistry() } = {}) {
  const author = new Author(seed, { hasShapes, isAsync, registry })
  const spec = []
  const send = author.top(spec)
  const options = Object.fromEntries(
    author.some(['normalize', 'strict', 'bail'], 0.25).map((name) => [name, true]),
  )
  if (author.chance(0.1)) options.filters = ['trim']
  const sample = (number, addsUndeclared = false) => {
    const sender = new Sender(seed + 7919 * (number + 1), addsUndeclared)
    return { input: send(sender, { key: '', wholes: [] }), tracked: sender.tracked }
  }
  return {
    spec,
    options: { ...options, registry },
    isPartial: author.chance(0.2),
    calls: author.calls,
    sample,
  }
}
