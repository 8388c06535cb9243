import type { Plan } from '../spec/plan.js'

/** The only way that a name enters generated code. JSON's strings are JavaScript's. */
export const quote = (text: string): string => JSON.stringify(text)

/** Joins statements, and leaves out the parts that a field has no need of. */
export const lines = (...parts: (string | false | undefined | readonly string[])[]): string =>
  parts.flat().filter(Boolean).join('\n')

let programs = 0

/** Collects generated functions, and the values that they refer to. */
export class Program {
  readonly #references = new Map<unknown, string>()
  readonly #functions = new Map<string, string>()
  readonly #constructors = new Set<string>()

  constructor(readonly plan: Plan) {}

  /** The name by which generated code reaches a value. */
  ref(value: unknown): string {
    let name = this.#references.get(value)
    if (name === undefined) this.#references.set(value, (name = `ref${this.#references.size}`))
    return name
  }

  call(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.ref(callee)}(${args.join(', ')})`
  }

  /** Adds a function, unless an equal one is there, and gives its name. */
  define(parameters: readonly string[], body: string, isAsync = false): string {
    const source = `${isAsync ? 'async ' : ''}function (${parameters.join(', ')}) {\n${body}\n}`
    let name = this.#functions.get(source)
    if (name === undefined) this.#functions.set(source, (name = `fn${this.#functions.size}`))
    return name
  }

  /** Adds a constructor of plain objects. */
  defineConstructor(parameters: readonly string[], body: string): string {
    const name = this.define(parameters, body)
    this.#constructors.add(name)
    return name
  }

  /** Evaluates the program, and gives the value of `result`. */
  link(result: string): unknown {
    const source = lines(
      // V8 shares optimized code between equal sources, and then cannot inline either one's rules.
      `'use strict' // form ${++programs}`,
      [...this.#references.values()].map((name, index) => `const ${name} = references[${index}]`),
      [...this.#functions].map(([code, name]) => `const ${name} = ${code}`),
      [...this.#constructors].map((name) => `${name}.prototype = Object.prototype`),
      `return ${result}`,
    )
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- every name in the source went through quote()
    return Reflect.apply(new Function('references', source), undefined, [[...this.#references.keys()]])
  }
}
