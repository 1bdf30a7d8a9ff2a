import { element, icon } from './dom.js';

const LANGUAGES = { en: 'English', de: 'Deutsch', fr: 'Français', es: 'Español', ja: '日本語', ar: 'العربية' };
const STORAGE_KEY = 'ace-elements-demo';
const systemDark = matchMedia('(prefers-color-scheme: dark)');
const loaded = new Set(['en']);

function recall() {
  try {
    const { scheme, lang, dir } = JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? {};
    return {
      scheme: scheme === 'dark' || scheme === 'light' ? scheme : '',
      lang: Object.hasOwn(LANGUAGES, lang) ? lang : 'en',
      dir: dir === 'rtl' ? 'rtl' : 'ltr',
    };
  } catch {
    return { scheme: '', lang: 'en', dir: 'ltr' };
  }
}

function remember(settings) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(settings));
  } catch {
    // Where storage is blocked, the switches still work on this page.
  }
}

function loadTranslation(lang) {
  if (loaded.has(lang)) return;
  loaded.add(lang);
  document.head.append(element('script', { src: `dist/translations/${lang}.min.js` }));
}

const toggle = (name, path) => element('button', { 'aria-label': name, title: name }, icon(path));

/** The language, direction and dark-mode controls, with the remembered choices already applied to the page. */
export function switches() {
  const settings = recall();
  const options = Object.entries(LANGUAGES).map(([lang, name]) => element('option', { value: lang, lang }, name));
  const language = element('select', { 'aria-label': 'Language of the examples' }, ...options);
  const direction = toggle('Right to left', 'M14 3H2M14 6.5H7M14 11.5H2m2.5-2.5L2 11.5 4.5 14');
  const dark = toggle('Dark mode', 'M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7Z');
  const isDark = () => (settings.scheme ? settings.scheme === 'dark' : systemDark.matches);
  // The prose is English, so only the examples change. One that names its own language or direction keeps it.
  const following = (attribute) => [...document.querySelectorAll(`.example:not([${attribute}])`)];
  const examples = { lang: following('lang'), dir: following('dir') };

  function apply() {
    document.documentElement.style.colorScheme = settings.scheme;
    for (const example of examples.lang) example.lang = settings.lang;
    for (const example of examples.dir) example.dir = settings.dir;
    loadTranslation(settings.lang);
    language.value = settings.lang;
    direction.ariaPressed = settings.dir === 'rtl';
    dark.ariaPressed = isDark();
  }

  function choose(choice) {
    remember(Object.assign(settings, choice));
    apply();
  }

  language.addEventListener('change', () => {
    const lang = language.value;
    choose([lang, settings.lang].includes('ar') ? { lang, dir: lang === 'ar' ? 'rtl' : 'ltr' } : { lang });
  });
  direction.addEventListener('click', () => choose({ dir: settings.dir === 'rtl' ? 'ltr' : 'rtl' }));
  dark.addEventListener('click', () => choose({ scheme: isDark() ? 'light' : 'dark' }));
  systemDark.addEventListener('change', apply);
  apply();
  return [language, direction, dark];
}
