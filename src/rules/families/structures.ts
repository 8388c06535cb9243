// The rules that give a field its kind. The engine does their work.
import { show, SpecError } from '../../errors/spec-error.js'
import { isObject } from '../../language/kinds.js'
import type { BoundRule } from '../bound-rule.js'
import { family } from '../definition.js'
import type { Traits } from '../definition.js'
import { holdsNumberFormat } from '../number-order.js'

function mapOf(keys?: BoundRule): Traits {
  if (keys && (keys.isAsync || keys.readsSiblings || !keys.takes('text')))
    throw new SpecError(`The rule ${keys.name} cannot judge a key, which is one text, at once.`)
  if (keys?.parts.traits.bounds?.length || keys?.parts.steps.some(holdsNumberFormat))
    throw new SpecError('A key is no field, so it takes neither a date bound nor NUMBER_FORMAT. Use "check".')
  if (keys?.parts.steps.some(({ role }) => role === 'filter'))
    throw new SpecError('A key is kept as it was sent, so it takes no filter.')
  return { kind: 'map' }
}

function unionOf(tag: string, branches: unknown): Traits {
  if (tag === '' || !isObject(branches) || Object.keys(branches).length === 0 || '' in branches) {
    throw new SpecError(
      `It takes the tag's name and a spec for each tag, as in 'kind', { card: […], bank: […] }; not ${show(branches)}.`,
    )
  }
  return { kind: 'union' }
}

type Class = abstract new (...args: never[]) => unknown

export const structures = family({
  MAP: { args: { keys: 'rule?' }, traits: mapOf },
  TUPLE: { traits: { kind: 'tuple' } },
  SWITCH: { args: { tag: 'text', branches: 'any' }, traits: unionOf },
  JSON_VALUE: { traits: { kind: 'any', takesJson: true } },
  INSTANCE_OF: {
    args: { class: 'function' },
    takes: 'object',
    test: (value: unknown, wanted: Class) => value instanceof wanted,
    traits: { kind: 'any' },
  },
})
