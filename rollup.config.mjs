import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { minifyTemplates } from './scripts/minify-templates.mjs';

/** One classic script, with Lit inside, from a module that tsc has emitted. */
export function classicScript(input, file, name = 'AceElements') {
  return {
    input,
    context: 'globalThis',
    plugins: [nodeResolve({ browser: true }), minifyTemplates()],
    output: { file, name, format: 'iife', plugins: [terser({ ecma: 2022, compress: { passes: 2 } })] },
  };
}

export default [classicScript('dist/index.js', 'dist/ace-elements.min.js')];
