/** Real input that the test runner has no command for. */
export function driverPlugin() {
  return {
    name: 'driver',
    async executeCommand({ command, payload, session }) {
      if (command !== 'wheel' && command !== 'cdp') return undefined;
      const page = session.browser.getPage(session.id);
      if (command === 'wheel') return page.mouse.wheel(payload).then(() => true);
      return { result: await page._client().send(payload.method, payload.params) };
    },
  };
}
