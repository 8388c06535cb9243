const en = {
  shop: 'Tea Shop',
  titles: { signup: 'Sign up', order: 'Order', search: 'Search', done: 'All is well' },
  submit: { signup: 'Create my account', order: 'Place the order', search: 'Search' },
  lead: {
    signup: 'Type as you like: full-width digits, half-width kana, a stray space. Then make some mistakes.',
    order: 'Rows that you leave blank are skipped. An error stays in its own row.',
    search: 'The same kind of spec, read from the query.',
    done: 'These are the typed values that the handler received.',
  },
  otherLanguage: { lang: 'ja', name: '日本語' },
  required: 'required',
  problems: 'Please check the following',
  accept: 'I accept',
  items: 'Items',
  addRow: 'Add a row',
  nothingFound: 'Nothing found.',
  choices: {
    personal: 'Personal',
    team: 'Team',
    green: 'Green tea',
    black: 'Black tea',
    wares: 'Teaware',
    sencha: 'Sencha',
    matcha: 'Matcha',
    assam: 'Assam',
    darjeeling: 'Darjeeling',
    teapot: 'Teapot',
  },
}

const ja: typeof en = {
  shop: 'お茶の店',
  titles: { signup: '会員登録', order: 'ご注文', search: '商品検索', done: '受け付けました' },
  submit: { signup: '登録する', order: '注文する', search: '検索する' },
  lead: {
    signup: '全角の数字や半角カナ、余分な空白があっても大丈夫です。わざと間違えてみてください。',
    order: '空欄の行は無視されます。誤りはその行に表示されます。',
    search: '検索条件も、同じ書き方で確認できます。',
    done: '入力内容は、次の値に整えられて届きました。',
  },
  otherLanguage: { lang: 'en', name: 'English' },
  required: '必須',
  problems: '入力内容をご確認ください',
  accept: '同意する',
  items: 'ご注文の商品',
  addRow: '行を追加',
  nothingFound: '該当する商品はありません。',
  choices: {
    personal: '個人',
    team: '法人',
    green: '緑茶',
    black: '紅茶',
    wares: '茶器',
    sencha: '煎茶',
    matcha: '抹茶',
    assam: 'アッサム',
    darjeeling: 'ダージリン',
    teapot: '急須',
  },
}

/** The words of the pages. Labels and error messages come from the forms. */
export const TEXTS = { en, ja }
