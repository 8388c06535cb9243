/** The rules `Names` convert text to `Value`. */
export type Converts<Names extends string, Value> = Record<Names, { value: Value }>

/** The rules `Names` make a field required. */
export type Requires<Names extends string> = Record<Names, { required: true }>

/** The value type of the rules `Names` follows from their arguments, in a way that inference knows by name. */
export type FromArguments<
  Names extends string,
  How extends 'choice' | 'anyOf' | 'allOf' | 'pieces' | 'form',
> = Record<Names, { fromArguments: How }>

/** Whatever JSON can hold. It is the value of a `JSON_VALUE` field. */
export type JsonValue = string | number | boolean | null | JsonValue[] | { [name: string]: JsonValue }
