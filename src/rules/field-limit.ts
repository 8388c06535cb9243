import { isObject, isText } from '../language/kinds.js'

/** A bound that is written `{ field: 'start' }`. */
export class FieldLimit {
  constructor(readonly field: string) {}

  static read(written: unknown): FieldLimit | undefined {
    const field = isObject(written) && Object.keys(written).length === 1 ? written.field : undefined
    return isText(field) && field !== '' ? new FieldLimit(field) : undefined
  }

  /** As an argument of the kind `field`, it is known by the field's name. */
  toString(): string {
    return this.field
  }
}
