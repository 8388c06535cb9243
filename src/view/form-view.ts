import { SpecError, within } from '../errors/spec-error.js'
import { ADAPTER, adapterOf } from '../form/adapter.js'
import type { Adapter } from '../form/adapter.js'
import type { BaseForm } from '../form/base-form.js'
import { toForm } from '../form/define-form.js'
import type { AnyForm } from '../form/form.js'
import { isObject } from '../language/kinds.js'
import { negotiate } from '../messages/negotiate.js'
import { checkOptions } from '../options/check-options.js'
import { ANYTHING, OBJECT, TEXT } from '../options/expectations.js'
import type { Expectations } from '../options/expectations.js'
import { CheckResults } from '../results/check-results.js'
import type { Spec } from '../spec/entry.js'
import type { Plan } from '../spec/plan.js'
import type { ResultsMembers } from '../spec/results.js'
import { Filler } from './filler.js'
import { SentReader } from './from-sent.js'
import { fromValues } from './from-values.js'
import { Item } from './item.js'
import { layoutOf } from './layout.js'
import { Page } from './page.js'
import { createState, loadState } from './state.js'
import type { SavedView } from './state.js'
import { viewOf } from './view.js'
import type { FormView } from './view.js'

export interface ViewOptions {
  locale?: string | undefined
  /** Typed values, for an edit page. A field that they lack shows its default. */
  values?: object | undefined
  /** What `JSON.stringify(view)` gave, as text or parsed. It wins over `values`. */
  saved?: SavedView | string | null | undefined
  /** Gives the view the visitor's language and, on Fastify, the plugin's packs. It is also the context. */
  request?: { headers: object; server?: object } | undefined
  /** On Express: the `validate` function whose packs and `locale` option are meant. */
  validator?: object | undefined
  /** For dynamic forms, and for the functions that give a default or a time zone. */
  context?: unknown
  /** Goes before every id, for a page with two forms. */
  idPrefix?: string | undefined
}

const ID_PREFIX = [
  'text with no space in it',
  (value: unknown) => typeof value === 'string' && !/\s/.test(value),
] as const

const EXPECTED: Expectations<ViewOptions> = {
  locale: TEXT,
  values: ['an object or a list', (value) => typeof value === 'object' && value !== null],
  saved: ANYTHING,
  request: OBJECT,
  validator: [
    'a function from createValidator()',
    (value) => typeof value === 'function' && ADAPTER in value,
  ],
  context: ANYTHING,
  idPrefix: ID_PREFIX,
}

/**
 * A page of a form: as it was just posted, blank, filled from values, or as it was saved before a redirect.
 *
 * @example
 * reply.type('text/html').send(`<form method="post">${formView(req.validation).html()}<button>Send</button></form>`)
 */
export function formView(
  results: ResultsMembers,
  options?: Pick<ViewOptions, 'locale' | 'idPrefix'>,
): FormView
export function formView(form: Spec<never> | AnyForm, options?: ViewOptions): FormView
export function formView(source: unknown, options: ViewOptions = {}): FormView {
  const isPosted = source instanceof CheckResults
  within('formView', () => {
    checkOptions(options, isPosted ? { locale: TEXT, idPrefix: ID_PREFIX } : EXPECTED)
    if (Object(source) !== source)
      throw new SpecError(
        'It takes Results or a form. On a route without `validate`, req.validation is undefined.',
      )
  })
  // A post that is too large to draw is the visitor's fault, and keeps its status.
  if (isPosted) return viewOf(pageOfResults(source, options))
  return within('formView', () => viewOf(pageOfForm(source as object, options)))
}

const rootOf = (plan: Plan): Item => new Item(layoutOf(plan), undefined, undefined)

function pageOfResults(results: CheckResults, options: ViewOptions): Page {
  const findings = CheckResults.findingsOf(results)
  const { plan, context, sent } = findings
  const locale =
    options.locale === undefined
      ? results.locale
      : (plan.catalog.match(options.locale) ?? plan.catalog.fallback)
  const state = createState()
  for (const key of results.error())
    state.errors.set(key, [...new Set(results.getErrorMessagesFromParam(key, locale))])
  const root = rootOf(plan)
  new SentReader(new Filler(state, locale, context), findings).read(root, sent)
  return new Page(root, state, locale, options.idPrefix ?? '', context)
}

function pageOfForm(source: object, options: ViewOptions): Page {
  const { request, values, saved, context = request } = options
  const adapter = adapterOf(options.validator) ?? adapterOf(request?.server)
  const { plan } = formFor(source, adapter).resolve(context)
  const { catalog } = plan
  const loaded = saved === undefined || saved === null ? undefined : loadState(saved)
  const header = isObject(request?.headers) ? request.headers['accept-language'] : undefined
  const locale =
    catalog.match(options.locale ?? loaded?.locale ?? (request && adapter?.locale?.(request as never))) ??
    negotiate(typeof header === 'string' ? header : '', catalog.locales) ??
    catalog.fallback
  const root = rootOf(plan)
  const state = loaded?.state ?? createState(values === undefined)
  if (!loaded) fromValues(new Filler(state, locale, context), root, values)
  return new Page(root, state, locale, options.idPrefix ?? '', context)
}

const NO_ADAPTER: Adapter = { defaults: {}, locale: undefined }
const forms = new WeakMap<Adapter, WeakMap<object, BaseForm>>()

/** A form is planned once for each adapter, and not for each page. */
function formFor(source: object, adapter = NO_ADAPTER): BaseForm {
  const known = forms.get(adapter) ?? new WeakMap<object, BaseForm>()
  const form = known.get(source) ?? toForm(source, adapter.defaults)
  forms.set(adapter, known.set(source, form))
  return form
}
