import { SpecError } from '../errors/spec-error.js'
import { DEFINITION } from '../spec/definition.js'
import type { Definition } from '../spec/definition.js'
import type { FormOptions } from '../spec/form-options.js'
import { BaseForm } from './base-form.js'
import type { Edit } from './base-form.js'
import type { FixedForm } from './fixed-form.js'

/** A form whose spec is chosen for each check. What is compiled lives as long as the spec that it came from. */
export class DynamicForm<Source extends object = object> extends BaseForm {
  readonly #compiled = new WeakMap<Source, FixedForm>()

  constructor(
    private readonly choose: (context: unknown) => Source,
    private readonly compile: (source: Source) => FixedForm,
  ) {
    super()
    Object.freeze(this)
  }

  get [DEFINITION](): Definition {
    throw new SpecError(
      'A dynamic form has no fields until it checks something. Use a form with a fixed spec here.',
    )
  }

  resolve(context: unknown): FixedForm {
    const source = this.choose(context)
    let form = this.#compiled.get(source)
    if (!form) this.#compiled.set(source, (form = this.compile(source)))
    return form
  }

  withDefaults(defaults: FormOptions): BaseForm {
    return this.#then((form) => form.withDefaults(defaults))
  }

  protected derive(edit: Edit): BaseForm {
    return this.#then((form) => form.derive(edit))
  }

  #then(change: (form: FixedForm) => FixedForm): BaseForm {
    return new DynamicForm((context) => this.resolve(context), change)
  }
}
