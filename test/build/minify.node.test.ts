import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { parseAst } from 'rollup/parseAst';
import { minifyTemplates } from '../../scripts/minify-templates.mjs';
import { functionsToArrows } from '../../scripts/minify/arrows.mjs';
import { toAscii } from '../../scripts/minify/index.mjs';
import { repeatNames } from '../../scripts/minify/variables.mjs';

const bundle = (body) => `(function(){${body}})()`;
const run = (code) => JSON.stringify(runInNewContext(code));
const shrink = (code) => minifyTemplates().transform.call({ parse: parseAst }, code, 'view.js').code;

describe('the minifier', () => {
  it('renames variables without changing what they refer to', () => {
    const code = bundle(`let e=1,Zz=class Q{static q=()=>Q.z;static z=2};
      function Yy(X,{e:Y=X,Z}){{let W=3;{var V;}X+=W}try{throw Y}catch(U){let T=4;Z+=T}
      class S{r(){return S}}return {X,Y,Z,V,e,s:new S().r()===S,q:Zz.q()}}return Yy(5,{Z:6})`);
    assert.doesNotMatch(repeatNames(code), /Zz|Yy|\b[STUW]\b/);
    assert.equal(run(repeatNames(code)), run(code));
  });

  it('makes arrows only of functions that are not used early and have no `this`', () => {
    const code = bundle(`let a=early();function helper(){return 1}function early(){return helper()}
      function own(){return this.n}function plain(){return 3}return [a,own.call({n:2}),plain()]`);
    const arrows = functionsToArrows(code);
    assert.deepEqual(arrows.match(/(?<=function )\w+/g), ['helper', 'early', 'own']);
    assert.equal(run(arrows), '[1,2,3]');
  });

  it('keeps a space where markup has a line break', () => {
    assert.equal(shrink('html`${a}\n  ${b}\n  <b>c</b>\n  <i>d</i>`'), 'html`${a} ${b} <b>c</b> <i>d</i>`');
  });

  it('writes ASCII, for pages that declare no encoding', () => {
    const code = '[{ß:"–😀"},/^[é😀]$/u.test("😀"),((parts)=>parts[0])`…`]';
    assert.match(toAscii(code), /^[ -~]+$/);
    assert.equal(run(toAscii(code)), run(code));
  });

  it('unquotes only whole, plain attribute values', () => {
    assert.equal(
      shrink('html`<p id="a" class="b c" title="${x}d"\n>say e="f" <input type="text" /><path id="g"/></p>`'),
      'html`<p id=a class="b c" title="${x}d">say e="f" <input type=text><path id="g"/></p>`',
    );
  });
});
