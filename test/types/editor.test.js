// What an editor shows, asked of the language service that editors ask.
import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from '../support/processes.js'

const QUERIES = [
  'invalid',
  'error',
  'missing',
  'raw',
  'setError',
  'isError',
  'isInvalid',
  'getErrorMessage',
  'getErrorMessagesFromParam',
]

const SOURCE = `
  import { defineForm } from 'formvet'
  import type { Form } from 'formvet'

  const results = defineForm([
    ['name', ['NOT_NULL']],
    ['born', [['DATETIME', 'UTC']]],
    ['photo', ['FILE']],
    ['home', [['FORM', [['city', []]]]]],
    ['items.*.qty', ['UINT']],
    [{ day: ['y', 'm', 'd'] }, ['DATE']],
  ]).check({})
  ${QUERIES.map((name) => `results.${name}('<${name}>')`).join('\n')}
  if (results.hasError) results.raw('<narrowed>')
  results.invalid('name', '<failed rule>')

  interface Tree { name: string; children: Tree[] }
  declare const tree: Form<Tree>
  tree.check({}).raw('<tree>')

  defineForm([['name', [['<rule>']]]])
`

const FILE = `${ROOT}test/types/program.ts`.replaceAll('\\', '/')
const { options } = ts.getParsedCommandLineOfConfigFile(`${ROOT}tsconfig.json`, {}, ts.sys)
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? SOURCE : ts.sys.readFile(name)),
})

const offeredAt = (mark) =>
  service
    .getCompletionsAtPosition(FILE, SOURCE.indexOf(`<${mark}>`), {})
    .entries.map(({ name }) => name)
    .sort()

test.each([...QUERIES, 'narrowed'])('the keys complete: %s', (mark) => {
  expect(offeredAt(mark).join(' ')).toBe('born day home home.city items items.0 items.0.qty name photo')
})

test('the keys of a form that holds itself come to an end', () => {
  expect(offeredAt('tree').join(' ')).toBe(
    'children children.0 children.0.children children.0.children.0 children.0.name name',
  )
})

test.each(['rule', 'failed rule'])('the names complete: %s', (mark) => {
  expect(offeredAt(mark)).toEqual(expect.arrayContaining(['LENGTH', 'NOT_NULL', 'FILE_SIZE']))
})

// TypeScript shows no documentation for a string, in a hover or in a list of completions.
test("inside a rule, the parameter hints give every rule's arguments as the manual does", () => {
  const { items, selectedItemIndex } = service.getSignatureHelpItems(FILE, SOURCE.indexOf('<rule>'), {
    triggerReason: { kind: 'invoked' },
  })
  const usages = (text, pattern) => [...text.matchAll(pattern)].map(([, usage]) => usage).sort()
  expect(
    usages(ts.displayPartsToString(items[selectedItemIndex].documentation), /`([A-Z_]+ [^`]+)`/g),
  ).toEqual(usages(readFileSync(`${ROOT}docs/rules.md`, 'utf8'), /^\| `([A-Z\d_]+ [^`]+)`/gm))
})
