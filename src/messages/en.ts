import { builtInPack } from './built-in-packs.js'
import { choice, either, fileOfKind, refinements, separatedBy } from './en-phrases.js'
import type { CompletePack } from './pack.js'
import { amount, isOpen, range, size } from './phrasing.js'
import type { Bound, Limit, RangeWords } from './phrasing.js'

function counted(unit: string): RangeWords {
  const some = (count: string): string => `${count} ${unit}${count === '1' ? '' : 's'}`
  return {
    between: (min, max) => `${min} to ${some(max)}`,
    exactly: (count) => `exactly ${some(count)}`,
    atLeast: (min) => `at least ${some(min)}`,
    atMost: (max) => `at most ${some(max)}`,
  }
}

const NUMBERS: RangeWords = {
  between: (min, max) => ` from ${min} to ${max}`,
  exactly: (number) => ` equal to ${number}`,
  atLeast: (min) => ` of ${min} or more`,
  atMost: (max) => ` of ${max} or less`,
}

const sized = (bytes: string): string => size(bytes, Number(bytes) === 1 ? 'byte' : 'bytes')

const SIZES: RangeWords = {
  between: (min, max) => `${sized(min)} to ${sized(max)}`,
  exactly: (bytes) => `exactly ${sized(bytes)}`,
  atLeast: (min) => `at least ${sized(min)}`,
  atMost: (max) => `at most ${sized(max)}`,
}

const length = (label: string, min: Bound, max: Bound): string =>
  `${label} must be ${amount(min, max, counted('character'))} long`

function numberRange(
  label: string,
  min: Bound,
  max: Bound,
  minExclusive?: boolean,
  maxExclusive?: boolean,
): string {
  if (!minExclusive && !maxExclusive) return `${label} must be a number${range(min, max, NUMBERS)}`
  const lower = isOpen(min) ? [] : [minExclusive ? `greater than ${min}` : `no less than ${min}`]
  const upper = isOpen(max) ? [] : [maxExclusive ? `less than ${max}` : `no greater than ${max}`]
  return `${label} must be a number ${[...lower, ...upper].join(' and ')}`.trimEnd()
}

/** English wording for every built-in error. */
export const en: CompletePack = builtInPack(refinements, {
  locale: 'en',
  function: {
    default: '[_1] is not valid',

    format: 'The data that was sent is not a form',
    scalar: '[_1] must be a single value',
    object: '[_1] must be a set of fields',
    list: '[_1] must be a list',
    unknown: '[_1] is not a field of this form',
    too_many: (label, limit: number, counts?: Limit) =>
      counts === 'errors'
        ? 'The form has too many errors to list them all'
        : counts === 'depth'
          ? `${label} is nested more than ${limit} ${limit === 1 ? 'level' : 'levels'} deep`
          : `${label || 'The form'} must have ${amount(0, limit, counted('item'))}`,
    check: '[_1] is not valid',
    truncated: '[_1] is too large and did not arrive in full',
    encoding: '[_1] has characters that could not be read, and must be sent in UTF-8',

    not_null: '[_1] is required',
    not_blank: '[_1] must not be blank',
    defined: '[_1] is missing',
    required_if: '[_1] is required, given your answer for [_2]',
    any: 'Fill in at least one field of [_1]',

    flag: '[_1] must be 0 or 1',
    bool: '[_1] must be yes or no',
    checkbox: '[_1] must be either ticked or not',
    accepted: '[_1] must be accepted',

    number: '[_1] must be a number',
    int: '[_1] must be a whole number',
    uint: '[_1] must be a whole number of 0 or more',
    bigint: '[_1] must be a whole number',
    decimal: (label, digits: Bound, scale: Bound) =>
      Number(scale) === 0
        ? `${label} must be a whole number of ${amount(0, digits, counted('digit'))}`
        : `${label} must be a number with ${amount(0, Number(digits) - Number(scale), counted('digit'))} before the point and at most ${Number(scale)} after it`,
    multiple_of: '[_1] must be a multiple of [_2]',
    between: numberRange,
    less_than: '[_1] must be a number less than [_2]',
    less_equal: (label, limit: string, kind?: 'field') =>
      `${label} must be a number ${kind ? `no greater than ${limit}` : `of ${limit} or less`}`,
    more_than: '[_1] must be a number greater than [_2]',
    more_equal: (label, limit: string, kind?: 'field') =>
      `${label} must be a number ${kind ? `no less than ${limit}` : `of ${limit} or more`}`,
    positive_num: '[_1] must be a number greater than 0',
    positive_or_zero_num: '[_1] must be a number of 0 or more',
    negative_num: '[_1] must be a number less than 0',
    negative_or_zero_num: '[_1] must be a number of 0 or less',
    positive_int: '[_1] must be a whole number of 1 or more',
    positive_or_zero_int: '[_1] must be a whole number of 0 or more',
    negative_int: '[_1] must be a whole number of -1 or less',
    negative_or_zero_int: '[_1] must be a whole number of 0 or less',
    single_digit: '[_1] must be a whole number from -9 to 9',
    int_range: (label, min: Bound, max: Bound) =>
      `${label} must be a whole number${range(min, max, NUMBERS)}`,
    num_range: numberRange,

    ascii: '[_1] may only contain the letters A to Z, digits and symbols, with no spaces',
    length: (label, min: Bound, max: Bound = min) => length(label, min, max),
    str_length: length,
    byte_length: (label, min: Bound, max: Bound) =>
      `${label} must be ${amount(min, max, counted('byte'))} long`,
    // The expected text may be an invitation code, so it is not shown.
    equal: '[_1] is not correct',
    regex: '[_1] is not in the right format',
    starts_with: '[_1] must start with “[_2]”',
    ends_with: '[_1] must end with “[_2]”',
    match: '[_1] is not valid',
    charset: '[_1] contains a character that is not allowed',
    text: '[_1] must not contain control characters or broken characters',
    choice,
    not_in: '[_1] is not available. Choose another',

    simple_str: '[_1] must be one line of at most 255 characters',
    non_empty_str: '[_1] must not be blank',
    non_empty_simple_str: '[_1] must be one line of 1 to 255 characters',
    numeric_code: '[_1] may only contain digits',
    lower_case_str: '[_1] must not contain capital letters',
    upper_case_str: '[_1] must not contain lower-case letters',
    lower_case_simple_str: '[_1] must be one line of at most 255 characters, with no capital letters',
    upper_case_simple_str: '[_1] must be one line of at most 255 characters, with no lower-case letters',
    password: '[_1] must be 4 to 255 characters long, on one line',
    strong_password: '[_1] must be 8 to 255 characters long, on one line, and include a digit or a symbol',

    identifier: '[_1] may only contain letters, digits and underscores, and must not start with a digit',
    module_name: '[_1] must be a module name, such as My::Module',
    dist_name: '[_1] must be a distribution name, such as My-Module',
    version: '[_1] must be a version number, such as 2.4.1',
    strict_version: '[_1] must be a version number, such as 2.04 or v2.4.1',
    uuid: '[_1] must be a UUID',
    color: '[_1] must be a colour code, such as #1a73e8',
    token: '[_1] must be one line, with single spaces between words and none around them',
    xml_name: '[_1] must be a valid XML name',

    email: '[_1] must be a valid email address',
    email_loose: '[_1] must be a valid email address',
    http_url: '[_1] must be a web address that starts with http:// or https://',
    tel: '[_1] must be a phone number: + and then 7 to 15 digits',
    hostname: '[_1] must be a host name',
    ipv4: '[_1] must be an IPv4 address',
    ipv6: '[_1] must be an IPv6 address',
    uri: '[_1] must be a full URI, with its scheme',
    uri_reference: '[_1] must be a URI or a relative reference',
    iri: '[_1] must be a full IRI, with its scheme',
    iri_reference: '[_1] must be an IRI or a relative reference',
    urn: '[_1] must be a URN',

    hiragana: '[_1] must be written in hiragana',
    katakana: '[_1] must be written in full-width katakana',
    jtel: '[_1] must be a Japanese phone number of 10 or 11 digits, starting with 0',
    jzip: '[_1] must be a postal code in the form 123-4567',

    date: '[_1] must be a real date (YYYY-MM-DD)',
    time: '[_1] must be a time of day (HH:MM)',
    date_format: '[_1] must be a real date ([_2])',
    year: '[_1] must be a year of four digits',
    year_month: '[_1] must be a year and a month (YYYY-MM)',
    month_day: '[_1] must be a real month and day (MM-DD)',
    month: '[_1] must be a month from 1 to 12',
    day: '[_1] must be a day from 1 to 31',
    week: '[_1] must be a real week of a year, such as 2001-W05',
    datetime: (label, ...[zone]: [string?]) =>
      zone === undefined
        ? `${label} must be a real date and time with an offset, such as 2001-02-03 16:05+09:00`
        : `${label} must be a date and time that exists in ${zone} (YYYY-MM-DD HH:MM)`,
    datetime_local: '[_1] must be a real date and time, with no offset (YYYY-MM-DD HH:MM)',
    epoch: '[_1] must be a time in seconds since 1970',
    time_zone: '[_1] must be a time zone, such as Europe/London',
    locale: '[_1] must be a language tag, such as en-GB',
    iso_date: '[_1] must be a real date (YYYY-MM-DD)',
    iso_time: '[_1] must be a time with seconds and an offset, such as 16:05:00Z',
    iso_datetime: '[_1] must be a real date and time with an offset, such as 2001-02-03T16:05:00Z',
    duration: '[_1] must be a duration, such as P2DT3H',

    after: '[_1] must be after [_2]',
    on_or_after: '[_1] must not be before [_2]',
    before: '[_1] must be before [_2]',
    on_or_before: '[_1] must not be after [_2]',

    required_unless: '[_1] is required, given your answer for [_2]',
    empty_if: '[_1] must be left empty, given your answer for [_2]',
    number_format: (label, _locale?: string, example?: string) =>
      `${label} must be a number${example ? `, written like ${example}` : ''}`,
    secret: '[_1] is not valid',
    alphanumeric: '[_1] may only contain the letters A to Z and digits',
    grapheme_length: (label, min: Bound, max: Bound) =>
      amount(min, max, counted('character'))
        ? length(label, min, max)
        : `${label} contains a character that is not allowed`,
    email_idn: '[_1] must be a valid email address',
    country: '[_1] must be a country code of two capital letters, such as JP',
    currency: '[_1] must be a currency code of three capital letters, such as EUR',

    base64: '[_1] must be Base64 text',
    base64url: '[_1] must be URL-safe Base64 text',
    hex: '[_1] must be an even number of hexadecimal digits',
    json: '[_1] must be valid JSON',

    duplication: '[_1] must match',
    equal_to: '[_1] must match [_2]',
    ordered: '[_1] must be in order, with the lowest or earliest first',
    count: (label, min: Bound, max: Bound) => `${label} must have ${amount(min, max, counted('item'))}`,
    distinct: '[_1] must not have the same item twice',

    map: '[_1] has an entry under a name that is not allowed',
    tuple: (label, count: number) =>
      `${label} must have no more than ${count} ${count === 1 ? 'item' : 'items'}`,
    switch: '[_1] must be one of the choices offered',
    json_value: '[_1] must be JSON data',
    instance_of: (label, wanted: { name: string }) => `${label} must be an instance of ${wanted.name}`,

    any_of: '[_1] is not in any of the accepted formats',
    all_of: '[_1] does not meet all the requirements',
    not: '[_1] is not allowed. Enter something else',
    delimited: (label, separator: unknown, _rule: unknown, min: Bound, max: Bound) =>
      `${label} must be a list of ${amount(min, max, counted('valid item')) || 'valid items'}` +
      separatedBy(separator),

    file: '[_1] must be a file',
    file_size: (label, max: Bound, min: Bound) => `${label} must be ${amount(min, max, SIZES)}`,
    file_mime: (label, first: unknown, ...rest: unknown[]) => fileOfKind(label, first, ...rest),
    file_ext: (label, first: string, ...rest: string[]) =>
      `${label} must have a name that ends in ${either([first, ...rest].map((each) => each.replace(/^\.?/, '.')))}`,
    file_signature: (label, first: unknown, ...rest: unknown[]) => fileOfKind(label, first, ...rest),
  },
  view: {
    form: 'The form',
    summary: 'Please check the following',
    required: 'required',
    choose: 'Choose…',
    none: 'None',
    yes: 'Yes',
    no: 'No',
    row: '[_1], row [_2]',
    entry: '[_1]: [_2]',
    within: '[_1]: [_2]',
    year: 'Year',
    month: 'Month',
    day: 'Day',
    hour: 'Hour',
    minute: 'Minute',
    second: 'Second',
    part: '[_1], part [_2]',
  },
  hint: {
    space: '[_1]. Remove the space before or after it',
    line_break: '[_1]. Each line break counts as two characters',
    digits: '[_1]. Use half-width digits',
    width: '[_1]. Use half-width letters and symbols',
    dashes: '[_1]. Use a plain hyphen (-)',
    kana: '[_1]. Use full-width kana',
    direction_marks: '[_1]. It holds an invisible character, so type it instead of pasting it',
    other_digits: '[_1]. Use the digits 0 to 9',
    loose_accents: '[_1]. An accent is apart from its letter, so type it instead of pasting it',
    era_year: '[_1]. Use the Western year',
    trunk_zero: '[_1]. Leave out the 0 after the country code, and any spaces, hyphens and brackets',
    datetime: '[_1]. Put a colon in the offset',
    rounded: '[_1]. Send so long a number as text',
    indices: '[_1]. Give each row an index, as in items[0][sku]',
    date: '[_1]. Put hyphens between year, month and day',
    time: '[_1]. Use the 24-hour clock, with a colon',
    jzip: '[_1]. Use only the digits, with the hyphen',
    jtel: '[_1]. Use hyphens instead of spaces or brackets',
    tel: '[_1]. Leave out spaces, hyphens and brackets',
  },
})
