import { css, html } from 'lit';

export { Note } from './note.js';

export const read = async () => (await import('./reader.js')).read();
export const write = async () => (await import('./writer.js')).write();

export const styles = css`
  /* A comment. */
  .a {
    color: light-dark(#fff, #000);
    transform: scale(2);
    translate: 1px 0;
    &:dir(rtl) > .b {
      rotate: 45deg;
    }
  }
  @container (width < 30rem) {
    .a {
      inset-inline: 0;
    }
  }
`;

export const markup = (name, count, shape) =>
  html`<b>${name}</b>
    ${count}
    <img alt="" />
    <svg>
      <path d=${shape} />
      <path d="M0 0" />
    </svg>`;
