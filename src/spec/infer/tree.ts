// The leaves of a spec, arranged by their paths. `Leaves` are those of one field: its own, and all below it.
// A field has several leaves of its own where a condition chooses among entries.
import type { ROW } from '../../input/shape.js'
import type { Leaf } from './leaf.js'
import type { Always } from './unions.js'

/** The leaves under each name, with that name taken off their paths. */
export type ByName<Leaves> = {
  [
    Each in Leaves as Each extends { path: [infer Name extends PropertyKey, ...unknown[]] } ? Name : never
  ]: StepDown<Each>
}

type StepDown<Each> = Each extends { path: [unknown, ...infer Rest] }
  ? { [Name in keyof Each]: Name extends 'path' ? Rest : Each[Name] }
  : never

/** What the field's own leaves say. It is `never` for a field with no entry. */
export type Own<Leaves, Name extends keyof Leaf> = Leaves extends { path: [] }
  ? Leaves[Name & keyof Leaves]
  : never

export type Below<Leaves> = Exclude<Leaves, { path: [] }>

type IsRows<Leaves> = [Extract<Leaves, { path: [typeof ROW, ...unknown[]] }>] extends [never] ? false : true

/** Has it a key in every result that succeeds? */
export type IsCertain<Leaves> = true extends Own<Leaves, 'partial'> ? false : IsCertainIfChecked<Leaves>

/** The same for a member of a tuple, which `partial` does not excuse. */
export type IsCertainIfChecked<Leaves> =
  true extends Own<Leaves, 'skipped'>
    ? false
    : Always<Own<Leaves, 'certain'>> extends true
      ? true
      : HasCertainMember<Leaves>

type HasCertainMember<Leaves, Named = ByName<Below<Leaves>>> =
  IsRows<Leaves> extends true
    ? false
    : true extends { [Name in keyof Named]: IsCertain<Named[Name]> }[keyof Named]
      ? true
      : false

/** A list that is sent empty is `[]`, and an object with a certain member is never empty. */
export type NullOf<Leaves> =
  true extends Own<Leaves, 'nullable'>
    ? true extends IsRows<Leaves> | HasCertainMember<Leaves>
      ? never
      : null
    : never
