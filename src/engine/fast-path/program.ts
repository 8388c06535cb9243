/** The only way that a name enters generated code. JSON's strings are JavaScript's. */
export const quote = (text: string): string => JSON.stringify(text)

/** Joins statements, and leaves out the parts that a field has no need of. */
export const lines = (...parts: (string | false | undefined | readonly string[])[]): string =>
  parts.flat().filter(Boolean).join('\n')

let programs = 0

/** Collects generated functions, and the values that they refer to. */
export class Program {
  readonly #references = new Map<unknown, string>()
  readonly #definitions: string[] = []

  /** The name by which generated code reaches a value. */
  ref(value: unknown): string {
    let name = this.#references.get(value)
    if (name === undefined) this.#references.set(value, (name = `ref${this.#references.size}`))
    return name
  }

  call(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.ref(callee)}(${args.join(', ')})`
  }

  /** Adds a function, and gives its name. */
  define(parameters: string, body: string): string {
    const name = `fn${this.#definitions.length}`
    this.#definitions.push(`const ${name} = function (${parameters}) {\n${body}\n}`)
    return name
  }

  /** Adds a constructor of empty plain objects. V8 reserves room by the assignments that it sees, run or not. */
  defineObject(size: number): string {
    const name = this.define('', `if (false) { ${'this.x = 0; '.repeat(size)}}`)
    this.#definitions.push(`${name}.prototype = Object.prototype`)
    return name
  }

  /** Evaluates the program, and gives the value of `result`. */
  link(result: string): unknown {
    const source = lines(
      // V8 shares optimized code between equal sources, and then cannot inline either one's rules.
      `'use strict' // form ${++programs}`,
      [...this.#references.values()].map((name, index) => `const ${name} = references[${index}]`),
      this.#definitions,
      `return ${result}`,
    )
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- every name in the source went through quote()
    return Reflect.apply(new Function('references', source), undefined, [[...this.#references.keys()]])
  }
}
