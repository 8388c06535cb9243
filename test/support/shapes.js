import { defineForm } from 'formvet'

export const tree = defineForm([
  ['name', ['NOT_NULL']],
  ['kids.*', ['NOT_NULL', ['FORM', () => tree]]],
])

export const PAY = ['SWITCH', 'kind', { card: [['number', ['NOT_NULL', 'UINT']]], bank: [['iban', []]] }]

/** A spec for each shape, with an input that passes and one that fails. */
// prettier-ignore
export const SHAPES = {
  map: [[['qty', [['MAP', 'UINT']]], ['qty.*', ['UINT']]], { qty: { 907: '1', 12: '5' } }, { qty: { 3: 'x' } }],
  'map from 0': [[['qty', ['MAP']], ['qty.*', ['UINT']]], { qty: { 0: '1', 1: '5' } }, { qty: { 0: '1', 1: 'x' } }],
  'map of rows': [[['m', ['MAP']], ['m.*.n', ['UINT']]], { m: { 0: { n: '1' }, new_a: { n: '2' } } }, { m: { 0: { n: 'x' } } }],
  skipBlank: [
    [['r', ['NOT_NULL'], { skipBlank: true }], ['r.*.n', ['NOT_NULL', 'UINT']]],
    { r: [{ n: '' }, { n: '2' }] }, { r: [{ n: '' }, { n: 'x' }] },
  ],
  union: [[['pay', [PAY]]], { pay: { kind: 'card', number: '4', iban: '' } }, { pay: { kind: 'cash' } }],
  'rows of unions': [[['pays.*', ['NOT_NULL', PAY]]], { pays: [{ kind: 'bank', iban: 'a' }] }, { pays: [{ kind: 'card' }] }],
  'union at the top': [[['id', []], ['', [PAY]]], { id: 'a', kind: 'card', number: '4' }, { id: 'a' }],
  recursion: [[['top', [['FORM', tree]]]], { top: { name: 'a', kids: [{ name: 'b', kids: [{ name: 'c' }] }] } }, { top: { name: 'a', kids: [{ name: '' }] } }],
  tuple: [[['p', ['TUPLE']], ['p.0', ['NOT_NULL', 'INT']], ['p.1', []]], { p: ['1', 'a'] }, { p: ['1', 'a', 'b'] }],
  'free JSON': [[['meta', ['NOT_NULL', 'JSON_VALUE']]], { meta: { a: ['1', { b: '2' }] } }, { meta: '' }],
  'JSON text': [[['meta', ['JSON', ['FORM', [['n', ['UINT']]]]]]], { meta: '{"n":1}' }, { meta: '{"n":-1}' }],
  'list at the top': [[['', [['COUNT', 1, 2]]], ['*.n', ['UINT']]], [{ n: '1' }, { n: '2' }], [{ n: '1' }, { n: 'x' }]],
  'map at the top': [[['', ['MAP']], ['*', ['UINT']]], { a: '1', 7: '2' }, { 7: 'x' }],
  column: [[['r.*.n', ['DISTINCT']]], { r: [{ n: 'a' }, { n: 'b' }] }, { r: [{ n: 'a' }, { n: 'a' }] }],
}
