// An augmentation reaches the whole program, so these declarations cannot share one with the other type tests.
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/')

function errorsIn(source) {
  const file = pathOf('program.ts')
  const { options } = ts.getParsedCommandLineOfConfigFile(pathOf('../../tsconfig.json'), {}, ts.sys)
  const host = ts.createCompilerHost(options)
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name))
  const program = ts.createProgram([file], options, host)
  // A clash with an inherited member is reported where `Rules` is declared.
  return [file, pathOf('../../src/rules/built-in.ts')]
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

test("a program's own entry in Rules wins over a newer built-in name", () => {
  const source = `
    import { defineForm } from 'formvet'
    import type { Infer } from 'formvet'
    import { expectTypeOf } from 'vitest'

    declare module 'formvet' {
      interface Rules {
        MAP: { required: true }
        PHONE: { value: bigint }
        SWITCH: Rules['BOOL']
        TUPLE: unknown
        JSON_VALUE: 'anything'
        JZIP: { value: number }
      }
    }

    const form = defineForm([
      ['a', ['MAP']],
      ['a.*', ['NOT_NULL']],
      ['b', ['NOT_NULL', 'PHONE']],
      ['c', ['NOT_NULL', ['SWITCH', 'kind', {}]]],
      ['d', ['TUPLE']],
      ['d.0', ['NOT_NULL']],
      ['e', ['NOT_NULL', 'JSON_VALUE', 'JZIP']],
    ])
    expectTypeOf<Infer<typeof form>>().toEqualTypeOf<{
      a: string[]
      b: bigint
      c: boolean
      d: { '0': string }
      e: number
    }>()
  `
  expect(errorsIn(source)).toEqual([])
})
