import Fastify from 'fastify'
import { createRegistry, defineForm, SpecError } from 'formvet'
import { validate } from 'formvet/express'
import formvet from 'formvet/fastify'
import { formView } from 'formvet/view'
import { expect, test, vi } from 'vitest'
import { boundAttributes } from '../../src/schema/bound-attributes.js'
import { messagesOf, outcome } from '../support/forms.js'

// In Tokyo it is half past midnight on 31 March 2032, in a leap year.
const CLOCK = { timeZone: 'Asia/Tokyo', now: () => new Date('2032-03-30T15:30:00Z') }
const errorsOf = (spec, input, options) => outcome(spec, input, { ...CLOCK, ...options }).errors
const DMY = ['DATE_FORMAT', 'DD.MM.YYYY']
const MDY = ['DATE_FORMAT', 'MM.DD.YYYY']

// prettier-ignore
test.each([
  ['DATE', 'ON_OR_AFTER', '2026-12-21', '2026-12-21', '2026-3-5', '2026-12-21'],
  ['DATE', 'BEFORE', 'today', '2032-03-30', '2032-03-31', '2032-03-31'],
  ['DATE', 'ON_OR_BEFORE', 'today-1m', '2032-02-29', '2032-03-01', '2032-02-29'],
  ['DATE', 'ON_OR_BEFORE', 'today-18y', '2014-03-31', '2014-04-01', '2014-03-31'],
  ['DATE', 'AFTER', 'today+2w', '2032-04-15', '2032-04-14', '2032-04-14'],
  ['DATE', 'AFTER', 'now', '2032-04-01', '2032-03-31', '2032-03-31'],
  ['DATE', 'AFTER', '2030-01', '2030-02-01', '2030-01-31', '2030-01'],
  [DMY, 'AFTER', 'today+1d', '02.04.2032', '01.04.2032', '01.04.2032'],
  ['ISO_DATE', 'AFTER', '0001-01-01', '0001-01-02', '0000-02-29', '0001-01-01'],
  ['TIME', 'ON_OR_BEFORE', '17:00', '9:30', '17:00:00.0001', '17:00'],
  ['TIME', 'AFTER', 'now', '0:31', '0:30', '00:30'],
  ['ISO_TIME', 'BEFORE', '12:00Z', '20:00:00+09:00', '12:00:00Z', '12:00Z'],
  ['DATETIME', 'AFTER', 'now', '2032-03-30T15:31Z', '2032-03-31T00:30+09:00', '2032-03-30 15:30Z'],
  ['DATETIME', 'ON_OR_AFTER', 'today', '2032-03-30T15:00Z', '2032-03-30T14:59Z', '2032-03-31'],
  [['DATETIME', 'Europe/Berlin'], 'BEFORE', '2030-01-15', '2030-01-14 23:59', '2030-01-14T23:00Z', '2030-01-15'],
  [['DATETIME', 'Europe/Berlin'], 'AFTER', 'now', '2032-03-30 17:31', '2032-03-30 17:30', '2032-03-30 17:30'],
  ['DATETIME_LOCAL', 'BEFORE', 'now+1d', '2032-04-01 00:29', '2032-04-01 00:30', '2032-04-01 00:30'],
  ['ISO_DATETIME', 'BEFORE', '2016-12-31T23:59:59.9Z', '2016-12-31T23:59:59Z', '2016-12-31T23:59:60Z', '2016-12-31 23:59:59.900Z'],
  ['EPOCH', 'AFTER', new Date(60_000), '61', '60', '1970-01-01 00:01Z'],
  ['YEAR', 'ON_OR_BEFORE', 'today', '2032', '2033', '2032'],
  ['YEAR_MONTH', 'ON_OR_AFTER', 'today', '2032-03', '2032-02', '2032-03'],
  ['WEEK', 'AFTER', '2021-01-03', '2021-W01', '2020-W53', '2020-W53'],
  ['MONTH_DAY', 'AFTER', '02-28', '02-29', '01-31', '02-28'],
  [['ANY_OF', ['EQUAL', 'never'], 'DATE'], 'AFTER', 'today', 'never', '2032-1-1', '2032-03-31'],
  [['ANY_OF', ['ALL_OF', DMY, ['REGEX', /^2/]], MDY], 'AFTER', '2030-06-01', '12.01.2030', '01.12.2030', '01.06.2030'],
  [['DELIMITED', ',', 'DATE'], 'AFTER', 'today', '2033-1-1,2034-1-1', '2033-1-1,2031-1-1', '2032-03-31'],
])('%j %s %j passes %j and fails %j', (rule, name, bound, passing, failing, shown) => {
  for (const rules of [[rule, [name, bound]], [[name, bound], rule]]) {
    const spec = [['v', rules]]
    expect(errorsOf(spec, { v: passing })).toEqual({})
    expect(errorsOf(spec, { v: failing })).toEqual({ v: [name] })
    expect(errorsOf(spec, { v: 'soon' })).toEqual({ v: [[rule].flat()[0]] })
    expect(messagesOf(spec, { v: failing }, 'en', CLOCK)[0].replace(/^v must (not )?be \w+ /, '')).toBe(shown)
    expect(messagesOf(spec, { v: failing }, 'ja', CLOCK)[0]).toContain(`vは${shown}`)
  }
})

test('groups, lists, filters and derived rules are bounded', () => {
  const registry = createRegistry()
  registry.rule('DAY_OFF', { parent: 'DATE', value: (text) => ({ text }) })
  registry.rule('ADULT', { parent: ['DATE', ['ON_OR_BEFORE', 'today-18y']] })
  const future = ['AFTER', 'today']
  const spec = [
    [{ group: ['y', 'm', 'd'] }, ['DATE', future]],
    ['list', ['DATE', future], { multiple: true }],
    ['filtered', [['FILTER', 'trim'], 'DATE', future]],
    ['derived', ['DAY_OFF', future]],
    ['adult', ['ADULT']],
    ['pieces', [['DELIMITED', ',', ['ALL_OF', 'DATE', future]]]],
    ['outside', ['DATE', ['ANY_OF', future, ['BEFORE', '2000']]]],
  ]
  const input = (y) => {
    const day = `${y}-1-1`
    const list = ['2040-1-1', day]
    const adult = `${4040 - y}-1-1`
    return {
      y,
      m: 1,
      d: 1,
      list,
      filtered: ` ${day}`,
      derived: day,
      adult,
      pieces: list.join(),
      outside: day,
    }
  }
  expect(errorsOf(spec, input(2040), { registry })).toEqual({})
  expect(Object.keys(errorsOf(spec, input(2020), { registry }))).toHaveLength(spec.length)
})

test.each([
  [[['AFTER', '2030-01-01']], /needs a rule such as DATE/],
  [
    [
      ['NOT', 'DATE'],
      ['AFTER', '2030-01-01'],
    ],
    /needs a rule such as DATE/,
  ],
  [[['ANY_OF', 'DATE', ['AFTER', '2030-01-01']]], /needs a rule such as DATE/],
  [['DATE', ['AFTER', '09:00']], /cannot be compared/],
  [['TIME', ['AFTER', 'today']], /cannot be compared/],
  [['DATE', ['AFTER', '2030-02-30']], /A bound is/],
  [['DATE', ['AFTER', 'tomorrow']], /A bound is/],
  [[['AFTER', '2030-01-01'], ['FILTER', 'trim'], 'DATE'], /filters/],
  [
    [
      ['ANY_OF', ['ALL_OF', ['FILTER', 'trim'], 'DATE']],
      ['AFTER', '2030-01-01'],
    ],
    /filters/,
  ],
  [['DATE', ['AFTER', { field: 'text' }]], /"text" needs a rule/],
  [['DATE', ['AFTER', { field: 'list' }]], /one value/],
  [[['LESS_THAN', { field: 'list' }]], /one value/],
  [['DATE', ['AFTER', { field: 'nowhere' }]], /no entry/],
])('%j is a mistake', (rules, message) => {
  expect(() =>
    defineForm(
      [
        ['text', []],
        ['list', ['DATE'], { multiple: true }],
        ['v', rules],
      ],
      CLOCK,
    ),
  ).toThrow(message)
})

test("a bound holds inside a user's rule of rules, and is refused for a map's keys", () => {
  const registry = createRegistry()
  registry.rule('WRAPPED', {
    args: { rule: 'rule' },
    create: (rule) => (text, context, siblings) => rule.test(text, context, siblings),
  })
  const future = ['ALL_OF', 'DATE', ['AFTER', 'today']]
  const spec = [
    ['a', [['WRAPPED', future]]],
    ['b', ['DATE', ['WRAPPED', ['AFTER', 'today']]]],
  ]
  expect(errorsOf(spec, { a: '2020-1-1', b: '2020-1-1' }, { registry })).toEqual({
    a: ['WRAPPED'],
    b: ['WRAPPED'],
  })
  expect(errorsOf(spec, { a: '2040-1-1', b: '2040-1-1' }, { registry })).toEqual({})
  expect(() =>
    defineForm(
      [
        ['m', [['MAP', future]]],
        ['m.*', []],
      ],
      CLOCK,
    ),
  ).toThrow(/A key is no field/)
})

test('the zone may come from an adapter or an outer form, but it must come', async () => {
  const form = defineForm([['v', ['DATE', ['ON_OR_AFTER', 'today']]]])
  const start = async (options) => {
    const app = Fastify()
    await app.register(formvet, options)
    app.post('/', { validate: form }, (request) => request.validation.error())
    return (await app.inject({ method: 'POST', url: '/', body: { v: '2032-03-30' } })).json()
  }
  expect(() => form.check({})).toThrow(/timeZone/)
  expect(() => validate(form)).toThrow(/timeZone/)
  await expect(start({})).rejects.toThrow(/timeZone/)
  expect(await start(CLOCK)).toEqual(['v'])
  expect(errorsOf([['sub', [['FORM', form]]]], { sub: { v: '2032-03-30' } })).toEqual({
    'sub.v': ['ON_OR_AFTER'],
  })
  expect(() => outcome([['v', ['DATETIME', ['AFTER', '2030-01-01']]]], {})).toThrow(/timeZone/)
  expect(outcome([['v', ['DATETIME', ['AFTER', 'now']]]], { v: '2001-01-01T00:00Z' }).errors).toEqual({
    v: ['AFTER'],
  })
  expect(() => defineForm([], { timeZone: 'Tokyo' })).toThrow(SpecError)
})

test('the clock and the zone are read once for each check', () => {
  const [now, timeZone] = [vi.fn(CLOCK.now), vi.fn(({ zone }) => zone)]
  const inner = [['v', ['DATE', ['ON_OR_AFTER', 'today']]]]
  const form = defineForm([['rows.*', [['FORM', inner]]]], { now, timeZone })
  const check = (zone) =>
    form.check({ rows: [{ v: '2032-03-30' }, { v: '2032-03-30' }] }, { context: { zone } })
  expect(['UTC', 'UTC', 'Asia/Tokyo'].map((zone) => check(zone).getErrorMessages().length)).toEqual([0, 0, 2])
  expect([now.mock.calls.length, timeZone.mock.calls.length]).toEqual([3, 3])
  expect(() => check('Nowhere')).toThrow(/timeZone/)
})

test('a field as the bound', () => {
  const rows = ['rows.*.end', ['DATE', ['AFTER', { field: 'start' }]], { label: 'End' }]
  const spec = [rows, ['start', [DMY], { default: '2030-05-01', label: 'Start' }]]
  const ends = { rows: [{ end: '2030-5-1' }, { end: '2030-5-2' }] }
  expect(messagesOf(spec, ends)).toEqual(['End must be after Start'])
  expect(errorsOf(spec, { ...ends, start: '30.04.2030' })).toEqual({})
  expect(errorsOf(spec, { ...ends, start: 'x' })).toEqual({ start: ['DATE_FORMAT'] })
  const grouped = [rows, [{ start: ['y', 'm', 'd'] }, ['DATE']]]
  expect(errorsOf(grouped, { ...ends, y: 2030, m: 5, d: 1 })).toEqual({ 'rows.0.end': ['AFTER'] })
  expect(errorsOf(grouped, ends)).toEqual({})
})

test('two fields that bound each other', () => {
  const spec = [
    ['a', ['DATE', ['BEFORE', { field: 'b' }]]],
    ['b', ['DATE', ['AFTER', { field: 'a' }]]],
  ]
  expect(errorsOf(spec, { a: '2030-1-1', b: '2030-1-2' })).toEqual({})
  expect(errorsOf(spec, { a: '2030-1-2', b: '2030-1-1' })).toEqual({ b: ['AFTER'] })
})

test('a bound makes no field a password', () => {
  const spec = [
    ['password_set', ['DATE']],
    ['v', ['DATE', ['AFTER', { field: 'password_set' }]]],
  ]
  expect(outcome(spec, { v: '２０３０/1/1' }, { normalize: true }).values).toEqual({ v: '2030-01-01' })
})

// prettier-ignore
test.each([
  [['DATE', ['AFTER', 'today'], ['ON_OR_AFTER', '2001-01-01'], ['ON_OR_BEFORE', 'today+1y']], { min: '2032-04-01', max: '2033-03-31' }],
  [['YEAR_MONTH', ['BEFORE', 'today']], { max: '2032-02' }],
  [['TIME', ['ON_OR_AFTER', '9:00'], ['BEFORE', 'now']], { min: '09:00' }],
  [['DATETIME_LOCAL', ['AFTER', 'today'], ['BEFORE', '2040-01-01']], { min: '2032-04-01T00:00', max: '2039-12-31T23:59:59.999' }],
  [[['DATETIME', 'Europe/Berlin'], ['AFTER', 'now']], { min: '2032-03-30T17:30' }],
  [['DATE', ['NOT', ['AFTER', 'today']]], {}],
  [[DMY, ['AFTER', 'today']], {}],
])('the picker for %j', (rules, attributes) => {
  const { plan } = defineForm([['v', rules]], CLOCK)
  expect(boundAttributes(plan, plan.root.children.get('v'), undefined)).toEqual(attributes)
})

test('the view gives min and max', () => {
  const form = defineForm([['v', ['DATE', ['AFTER', 'today'], ['BEFORE', '2040-01-01']]]], CLOCK)
  expect(formView(form).field('v').attributes).toMatchObject({ min: '2032-04-01', max: '2039-12-31' })
})
