import { setTimeout as sleep } from 'node:timers/promises'
import { check, createRegistry, defineForm } from 'formvet'
import { expect, test, vi } from 'vitest'
import { summary } from '../support/forms.js'

const after = (ms, verdict) => ['MATCH', async () => (await sleep(ms), verdict)]

test('async rules run last, and only if the field has passed so far', async () => {
  const look = vi.fn(async () => false)
  const form = defineForm([['v', [['MATCH', async (...args) => look(...args)], 'UINT']]])
  expect((await form.checkAsync({ v: 'a' })).error('v')).toEqual(['UINT'])
  expect((await form.checkAsync({})).success).toBe(true)
  expect(look).not.toHaveBeenCalled()
  expect(summary(await form.checkAsync({ v: '1' }, { context: 'db' }))).toEqual({
    errors: { v: ['MATCH'] },
    values: {},
  })
  expect(look.mock.calls).toEqual([['1', 'db']])
})

test('errors stay in spec order, whichever rule ends first', async () => {
  const form = defineForm([
    ['a', [after(20, false)]],
    ['rows.*.b', [after(1, false)]],
    ['c', ['UINT']],
  ])
  const results = await form.checkAsync({ a: 1, rows: { 10: { b: 1 }, 9: { b: 1 } }, c: 'x' })
  expect(results.error()).toEqual(['a', 'rows.9.b', 'rows.10.b', 'c'])
})

test.each([
  [undefined, 10],
  [{ concurrency: 3 }, 3],
])('rules run side by side, within the bound %j', async (limits, bound) => {
  let [running, most] = [0, 0]
  const slow = async () => {
    most = Math.max(most, ++running)
    await sleep(1)
    return running-- > 0
  }
  const spec = [
    ['tags', [['MATCH', slow]], { multiple: true }],
    ['rows.*', [['FORM', [['n', [['MATCH', slow]], { adjust: slow }]]]]],
  ]
  const results = await defineForm(spec, { limits }).checkAsync({
    tags: Array(30).fill('a'),
    rows: Array(30).fill({ n: 1 }),
  })
  expect([results.success, most, results.values.rows[29]]).toEqual([true, bound, { n: true }])
})

test('an async adjust or after makes the form async', async () => {
  const form = defineForm([['v', ['UINT'], { adjust: async (n) => n + 1 }]], {
    after: async (results) => void (results.values.v *= 2),
  })
  expect(() => form.check({})).toThrow(/checkAsync/)
  expect((await form.checkAsync({ v: 1 })).values).toEqual({ v: 4 })
})

test('a promise that nobody awaits never counts as a pass', async () => {
  const promising = () => Promise.reject(new Error('ignored'))
  const registry = createRegistry()
  registry.rule('SNEAKY', promising)
  registry.rule('HONEST', { test: () => Promise.resolve(false), async: true })
  for (const rules of [['SNEAKY'], [['NOT', 'SNEAKY']], [['MATCH', promising]], [['FILTER', promising]]]) {
    expect(() => check({ v: 1 }, [['v', rules]], { registry })).toThrow(/returned a promise/)
  }
  for (const name of ['when', 'adjust'])
    expect(() => check({ v: 1 }, [['v', [], { [name]: promising }]])).toThrow(/returned a promise/)
  for (const name of ['before', 'after']) {
    expect(() => check({}, [], { [name]: promising })).toThrow(/returned a promise/)
  }
  expect((await defineForm([['v', ['HONEST']]], { registry }).checkAsync({ v: 1 })).error()).toEqual(['v'])
})

test('a rule that rejects ends the check, and what still waits never starts', async () => {
  const failing = vi.fn(() => Promise.reject(new Error('database is down')))
  const form = defineForm([['rows.*', [['MATCH', async () => failing()]]]], { limits: { concurrency: 2 } })
  await expect(form.checkAsync({ rows: Array(50).fill('a') })).rejects.toThrow('database is down')
  await sleep(5)
  expect(failing).toHaveBeenCalledTimes(2)
})

test('a rule that throws beside a pending one leaves no unhandled rejection', async () => {
  const late = ['MATCH', async () => (await sleep(1), Promise.reject(new Error('late')))]
  const form = defineForm([
    ['a', [late]],
    ['b', [['MATCH', () => JSON.parse('{')]]],
  ])
  await expect(form.checkAsync({ a: 1, b: 1 })).rejects.toThrow(SyntaxError)
  await sleep(10)
})
