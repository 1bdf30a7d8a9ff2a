// An empty page that loads the tab set under the strictest policy that it supports.
const POLICY = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types";

export default function page(request, response) {
  // The page's own policy is for the test, which writes markup into it.
  response.writeHead(200, {
    'content-type': 'text/html',
    'content-security-policy': `${POLICY} page lit-html ace-elements`,
  });
  response.end('<!doctype html><script type="module" src="/src/tab-set/index.ts"></script>');
}
