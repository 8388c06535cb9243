import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from '../support/processes.js'

// Whatever is listed here is promised to users. Add to it with care, and never take from it.
const PUBLIC = {
  '.': {
    values: 'SpecError alias check createRegistry defineForm parseForm rule variants',
    types:
      'CheckOptions Entry Facets FieldEntry FieldOptions Form FormOptions Infer InnerRule Input Issue JsonValue Limits Pack ParseOptions Position Registry Results RuleDefinition Rules SavedForm Spec Upload Values',
  },
  './fastify': { values: 'default formvet liveScript', types: 'FormvetOptions' },
  './express': {
    values: 'createValidator formBody liveScript validate',
    types: 'FormBodyOptions ValidateOptions Validator',
  },
  './messages': { values: 'en ja', types: 'Pack' },
  './schema': {
    values: 'describe toHtmlAttributes toJsonSchema toXsd',
    types:
      'DescribeOptions FieldDescription FormDescription HtmlAttributes JsonSchema JsonSchemaOptions RuleDescription XsdOptions',
  },
  './view': { values: 'formView', types: 'FieldView FormView SavedView ViewOptions' },
  './file-types': { values: '', types: '' },
  './live': { values: '', types: '' },
  './phone': { values: 'phoneRules', types: '' },
  './args': { values: 'parseOptions withArgs withPositionalArgs', types: 'CommandOptions' },
}

test('the package exports what is meant to be public, and nothing else', async () => {
  const { './package.json': manifest, ...entries } = JSON.parse(
    readFileSync(`${ROOT}package.json`, 'utf8'),
  ).exports
  const program = ts.createProgram(
    Object.values(entries).map((entry) => ROOT + entry.import.types),
    { module: ts.ModuleKind.NodeNext },
  )
  const checker = program.getTypeChecker()
  const found = {}
  for (const [entry, { import: files, default: required }] of Object.entries(entries)) {
    const values = Object.keys(await import(ROOT + files.node))
    for (const other of [await import(ROOT + files.default), createRequire(ROOT)(required.default)])
      expect(Object.keys(other).sort()).toEqual(values.toSorted())
    const all = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ROOT + files.types)))
      .map(({ name }) => name)
    found[entry] = {
      values: values.sort().join(' '),
      types: all
        .filter((name) => !values.includes(name))
        .sort()
        .join(' '),
    }
  }
  expect([found, manifest]).toEqual([PUBLIC, './package.json'])
})
