// The code points that the WebDriver standard gives to named keys.
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  '\n': '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Insert: '\uE016',
  Delete: '\uE017',
  Meta: '\uE03D',
  ...Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`F${i + 1}`, String.fromCharCode(0xe031 + i)])),
};
const BUTTONS = { left: 0, middle: 1, right: 2 };

const valueOf = (key) => KEYS[key] ?? key.replace(/^(Key|Digit)(.)$/, (_, kind, letter) => letter.toLowerCase());
const keyDown = (key) => ({ type: 'keyDown', value: valueOf(key) });
const keyUp = (key) => ({ type: 'keyUp', value: valueOf(key) });
const buttonDown = ({ button = 'left' } = {}) => ({ type: 'pointerDown', button: BUTTONS[button] });
const buttonUp = ({ button = 'left' } = {}) => ({ type: 'pointerUp', button: BUTTONS[button] });

/** The keyboard, mouse and viewport of a Puppeteer page, on a WebDriver session. */
export function webdriverPage(driver) {
  const send = (type, ...actions) => driver.performActions([{ type, id: type, actions }]);
  let turns = 0;
  let position = { x: 0, y: 0 };
  const moveTo = (x, y) => ({ type: 'pointerMove', duration: 0, ...(position = { x, y }) });
  const viewport = () => driver.execute('return [innerWidth, innerHeight]');

  return {
    keyboard: {
      down: (key) => send('key', keyDown(key)),
      up: (key) => send('key', keyUp(key)),
      press: (key) => send('key', keyDown(key), keyUp(key)),
      type: (text) => send('key', ...[...text].flatMap((key) => [keyDown(key), keyUp(key)])),
    },
    mouse: {
      move: (x, y) => send('pointer', moveTo(x, y)),
      down: (options) => send('pointer', buttonDown(options)),
      up: (options) => send('pointer', buttonUp(options)),
      click: (x, y, options) => send('pointer', moveTo(x, y), buttonDown(options), buttonUp(options)),
      // WebKit takes a turn's distance from the same wheel's last turn, so each turn gets a new wheel.
      wheel: ({ deltaX, deltaY }) =>
        driver.performActions([
          { type: 'wheel', id: `wheel-${turns++}`, actions: [{ type: 'scroll', ...position, deltaX, deltaY }] },
        ]),
      reset: () => driver.releaseActions().then(() => send('pointer', moveTo(0, 0))),
    },
    async setViewport({ width, height }) {
      const [innerWidth, innerHeight] = await viewport();
      if (innerWidth === width && innerHeight === height) return;
      const outer = await driver.getWindowRect();
      await driver.setWindowRect(null, null, outer.width + width - innerWidth, outer.height + height - innerHeight);
      await driver
        .waitUntil(async () => String(await viewport()) === `${width},${height}`, { interval: 20 })
        .catch(async () => {
          throw new Error(`The viewport stops at ${(await viewport()).join(' by ')}, short of ${width} by ${height}.`);
        });
    },
  };
}
