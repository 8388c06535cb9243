import type { Form, Issue, Results } from 'formvet'
import { describe, toHtmlAttributes } from 'formvet/schema'
import type { FieldDescription, HtmlAttributes } from 'formvet/schema'

/** All that a template needs to draw one field. */
export interface FieldView {
  id: string
  label: string | undefined
  hint: string | undefined
  isRequired: boolean
  attributes: Record<string, unknown>
  choices: readonly unknown[]
  /** What was typed or ticked. */
  sent: string[]
  errors: string[]
}

/** A form, what was sent to it and what is wrong with that, for the templates. Nothing here is written per field. */
export class FormView {
  readonly #fields: Map<string, FieldDescription>
  readonly #attributes: Record<string, HtmlAttributes>

  constructor(
    form: Form,
    private readonly results: Results,
    private readonly issues: readonly Issue[],
  ) {
    const flatten = (field: FieldDescription, key: string): [string, FieldDescription][] => [
      [key, field],
      ...(field.tag ? flatten(field.tag, field.tag.key) : []),
      ...[field.fields ?? [], ...Object.values(field.branches ?? {})]
        .flat()
        .flatMap((inner) => flatten(inner, `${key}.${inner.key}`)),
    ]
    this.#fields = new Map(
      describe(form, { locale: results.locale }).fields.flatMap((field) => flatten(field, field.key)),
    )
    this.#attributes = toHtmlAttributes(form)
  }

  /** Every message, with the id of the input that it stands beside. A group's stands beside its last member. */
  get summary(): { id: string; message: string }[] {
    return this.issues.map(({ key, message }) => ({
      id: this.#fields.get(key)?.members?.at(-1) ?? this.#fields.get(key)?.tag?.key ?? key,
      message,
    }))
  }

  /** `key` has a row's index where the spec has `*`. */
  field(key: string): FieldView {
    const index = /\.(\d+)\./.exec(key)?.[1] ?? '*'
    const pattern = key.replace(`.${index}.`, '.*.')
    const field = this.#fields.get(pattern)
    const { name = key, ...checks } = this.#attributes[pattern] ?? {}
    const errors = this.summary.filter(({ id }) => id === key).map(({ message }) => message)
    const describedBy = [errors.length > 0 && `${key}-error`, field?.description && `${key}-hint`]
      .filter(Boolean)
      .join(' ')
    const isSecret = this.#attributes[pattern]?.type === 'password'
    return {
      id: key,
      label: field?.label,
      hint: field?.description,
      isRequired: this.#attributes[pattern]?.required === true,
      choices: field?.facets.enum ?? [],
      sent: isSecret
        ? []
        : [this.results.raw(key) ?? (typeof field?.default === 'string' ? field.default : [])].flat(),
      errors,
      attributes: {
        name: name.replace('*', index),
        ...checks,
        ...(field?.data as object | undefined),
        'aria-invalid': errors.length > 0 ? 'true' : undefined,
        'aria-describedby': describedBy || undefined,
      },
    }
  }
}
