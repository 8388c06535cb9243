import { SpecError } from 'formvet'
import { parseOptions, withArgs, withPositionalArgs } from 'formvet/args'
import { ja } from 'formvet/messages'
import { describe, expect, test, vi } from 'vitest'
import { summary } from '../support/forms.js'

describe('parseOptions', () => {
  const spec = [
    [
      'port',
      ['INT'],
      {
        default: 80,
        label: 'Port',
        description: 'Where to listen\nBelow 1024 needs root',
        data: { short: 'p' },
      },
    ],
    ['verbose', ['CHECKBOX'], { data: { short: 'v' } }],
    ['useColor', ['CHECKBOX'], { from: 'color', default: true }],
    ['tag', [['CHOICE', 'a', 'b']], { multiple: true }],
    ['config.db.host', []],
    ['files', ['NOT_NULL'], { multiple: true }],
  ]
  const parse = (line, options) =>
    parseOptions(spec, { argv: line.split(' '), positionals: ['files'], name: 'serve', ...options })

  test('reads values, flags, repeats, nested keys and bare arguments', () => {
    expect(summary(parse('x -vp -1 --no-color --tag a --tag=b --config db.host=a=b -- --y'))).toEqual({
      errors: {},
      values: {
        port: -1,
        verbose: true,
        useColor: false,
        tag: ['a', 'b'],
        config: { db: { host: 'a=b' } },
        files: ['x', '--y'],
      },
    })
    expect(parse('x --verbose --no-verbose').values).toEqual({
      port: 80,
      verbose: false,
      useColor: true,
      tag: [],
      files: ['x'],
    })
  })

  test.each([
    ['x --prot', { prot: ['UNKNOWN'] }],
    ['x --no-port', { 'no-port': ['UNKNOWN'] }],
    ['x --config db.user=a', { 'config.db.user': ['UNKNOWN'] }],
    ['x --config db', { config: ['OBJECT'] }],
    ['x --port', { port: ['SCALAR'] }],
    ['x --tag --verbose', { tag: ['SCALAR'] }],
    ['x -p 1 -p 2', { port: ['SCALAR'] }],
    ['--port x', { port: ['INT'], files: ['NOT_NULL'] }],
  ])('%s is an error', (line, errors) => expect(summary(parse(line)).errors).toEqual(errors))

  test('a negative number is a value, and a renamed option is reported by its name', () => {
    expect(parse('-1.5 --port -2').values).toMatchObject({ files: ['-1.5'], port: -2 })
    expect(parse('x --color=maybe').getErrorMessages()).toEqual(['color must be either ticked or not'])
  })

  test('a bare argument that nothing takes is an error, in words for a command line', () => {
    expect(parseOptions([], { argv: ['x'] }).getErrorMessages()).toEqual(['argument 1 is not expected'])
    expect(parseOptions([], { argv: ['--x'], messages: [ja] }).getErrorMessages()).toEqual([
      'xは指定できません',
    ])
  })

  test('--help and --man', () => {
    const onHelp = vi.fn()
    parse('--help', { onHelp, description: 'Serves files.\nAll of them.' })
    parse('--man', { onHelp, description: 'Serves files.\nAll of them.' })
    const [[help], [manual]] = onHelp.mock.calls
    expect(help.split('\n')).toEqual([
      'Usage: serve [options] <files>...',
      '',
      'Serves files.',
      '',
      'Options:',
      '  -p, --port <integer>          Port: Where to listen (default: 80)',
      '  -v, --[no-]verbose',
      '      --[no-]color              (default: true)',
      '      --tag <a|b>               (repeatable)',
      '      --config db.host=<value>',
      '  <files>                       (required, repeatable)',
      '      --help                    Show the usage',
      '      --man                     Show the full manual',
      '',
    ])
    expect(manual).toMatch(/All of them\.[^]*Below 1024 needs root\n +Rules: INT/)
  })

  test('by default, help is printed and the process ends', () => {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
    const exit = vi.spyOn(process, 'exit').mockReturnValue()
    parse('-h')
    const [printed, code] = [write.mock.calls[0][0], exit.mock.calls[0][0]]
    vi.restoreAllMocks()
    expect([printed.split(' ')[0], code]).toEqual(['Usage:', 0])
  })

  test.each([
    [[['a', [], { data: { short: 'ab' } }]], {}],
    [
      [
        ['a', [], { data: { short: 'x' } }],
        ['b', [], { data: { short: 'x' } }],
      ],
      {},
    ],
    [[['a', [], { adjust: async () => 1 }]], {}],
    [[], { positionals: ['a'] }],
    [[], { args: [] }],
  ])('a mistaken set-up throws: %#', (mistaken, options) =>
    expect(() => parseOptions(mistaken, { argv: [], ...options })).toThrow(SpecError),
  )
})

describe('function arguments', () => {
  const spec = [
    ['n', ['NOT_NULL', 'INT']],
    ['times', ['UINT'], { default: 2 }],
  ]
  function multiply({ n, times }) {
    return this.base + n * times
  }
  const counter = {
    base: 100,
    named: withArgs(spec, multiply),
    positional: withPositionalArgs(spec, multiply),
  }

  test('the function gets the typed values and its this', () => {
    expect([counter.named({ n: '3' }), counter.positional('3', 3)]).toEqual([106, 109])
  })

  test.each([
    ['named', [], ['n']],
    ['named', [{ n: 'x', other: 1 }], ['n', 'other']],
    ['named', [{ n: 1 }, 2], ['argument 2']],
    ['named', [1], ['']],
    ['positional', [1, 2, 3], ['argument 3']],
  ])('%s with %j throws a TypeError that carries the Results', (name, args, keys) => {
    expect(() => counter[name](...args)).toThrow(TypeError)
    expect(() => counter[name](...args)).toThrow(
      expect.objectContaining({
        results: expect.toSatisfy((results) => String(results.error()) === String(keys)),
      }),
    )
  })
})
