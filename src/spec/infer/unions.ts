// What is written with a condition reaches the compiler as a union, so a question about it can have both answers.

/** `true` only if there is an answer, and every answer is `true`. */
export type Always<Answers> = [Answers] extends [never] ? false : [Answers] extends [true] ? true : false

export type IsUnion<Type, Whole = Type> = Type extends unknown
  ? [Whole] extends [Type]
    ? false
    : true
  : never

export type IsAny<Type> = 0 extends 1 & Type ? true : false

/** Makes an editor show one object type. */
export type Plain<Type> = { [Name in keyof Type]: Type[Name] } & {}
