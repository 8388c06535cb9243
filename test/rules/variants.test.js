import { variants } from 'formvet'
import { expect, test } from 'vitest'

const table = variants([[['INT', 'ASCII'], 'whole']])

test('has asks for just these rules, in any order', () => {
  expect([['ASCII', 'INT'], 'INT', ['EMAIL']].map((rules) => table.has(rules))).toEqual([true, false, false])
})

test('extend adds and replaces variants in a new table', () => {
  const more = table.extend([
    [['ASCII', 'INT'], 'number'],
    ['EMAIL', 'address'],
  ])
  expect(['7', 'a@example.com'].map((text) => more.find(text))).toEqual(['number', 'address'])
  expect(['7', 'a@example.com'].map((text) => table.find(text))).toEqual(['whole', undefined])
})
