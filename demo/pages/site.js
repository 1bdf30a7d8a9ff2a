// The shell round every demo page: header, navigation, switches, and each example's source.
import { element, icon } from './site/dom.js';
import { navigation } from './site/navigation.js';
import { showSources } from './site/sources.js';
import { switches } from './site/switches.js';

const main = document.querySelector('main');
main.id ||= 'content';

document.head.append(element('link', { rel: 'icon', href: 'favicon.svg' }));
document.body.prepend(
  element(
    'header',
    { class: 'site-header' },
    element('a', { class: 'site-skip', href: `#${main.id}` }, 'Skip to content'),
    element(
      'button',
      { class: 'site-menu', popovertarget: 'site-nav', 'aria-label': 'Pages' },
      icon('M2.5 4h11M2.5 8h11M2.5 12h11'),
    ),
    element(
      'a',
      { class: 'site-brand', href: './' },
      element('img', { src: 'favicon.svg', alt: '', width: 24, height: 24 }),
      'ace-elements',
    ),
    ...switches(),
  ),
  navigation(),
);

await showSources();
