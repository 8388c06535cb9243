const en = {
  shop: 'Tea Shop',
  titles: { signup: 'Sign up', profile: 'Profile', order: 'Order', search: 'Search', docs: 'API' },
  submit: { signup: 'Create my account', profile: 'Save', order: 'Place the order', search: 'Search' },
  lead: {
    signup: 'Type as you like: full-width digits, half-width kana, a stray space. Then make some mistakes.',
    profile: 'This page is filled from the values that were saved.',
    order: 'Rows that you leave blank are skipped. An error stays in its own row.',
    search: 'The same kind of spec, read from the query.',
  },
  otherLanguage: { lang: 'ja', name: '日本語' },
  received: 'All is well. See the typed values that the handler received',
  required: 'required',
  addRow: 'Add a row',
  sorts: { cheapest: 'Cheapest first', dearest: 'Dearest first' },
  nothingFound: 'Nothing found.',
}

const ja: typeof en = {
  shop: 'お茶の店',
  titles: { signup: '会員登録', profile: '会員情報', order: 'ご注文', search: '商品検索', docs: 'API' },
  submit: { signup: '登録する', profile: '保存する', order: '注文する', search: '検索する' },
  lead: {
    signup: '全角の数字や半角カナ、余分な空白があっても大丈夫です。わざと間違えてみてください。',
    profile: '保存された値が、入力欄に入っています。',
    order: '空欄の行は無視されます。誤りはその行に表示されます。',
    search: '検索条件も、同じ書き方で確認できます。',
  },
  otherLanguage: { lang: 'en', name: 'English' },
  received: '受け付けました。整えられて届いた値を見る',
  required: '必須',
  addRow: '行を追加',
  sorts: { cheapest: '安い順', dearest: '高い順' },
  nothingFound: '該当する商品はありません。',
}

/** The words of the pages. Labels and error messages come from the forms. */
export const TEXTS = { en, ja }

/** The names of all choices. */
export const NAMES = {
  personal: { en: 'Personal', ja: '個人' },
  team: { en: 'Team', ja: '法人' },
  green: { en: 'Green tea', ja: '緑茶' },
  black: { en: 'Black tea', ja: '紅茶' },
  wares: { en: 'Teaware', ja: '茶器' },
  sencha: { en: 'Sencha', ja: '煎茶' },
  matcha: { en: 'Matcha', ja: '抹茶' },
  assam: { en: 'Assam', ja: 'アッサム' },
  darjeeling: { en: 'Darjeeling', ja: 'ダージリン' },
  teapot: { en: 'Teapot', ja: '急須' },
  card: { en: 'Card', ja: 'カード' },
  bank: { en: 'Bank debit', ja: '口座振替' },
}
