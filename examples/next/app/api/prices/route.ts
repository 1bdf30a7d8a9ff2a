import { OPENING_PRICES } from '@/lib/order';

const TICK_MS = 300;

/** Server-sent events, each with a made-up new price for one product. */
export function GET() {
  const products = Object.entries(OPENING_PRICES);
  let timer: ReturnType<typeof setInterval>;
  let ticks = 0;
  const events = new ReadableStream<string>({
    start(stream) {
      timer = setInterval(() => {
        const [product, opening] = products[ticks++ % products.length];
        const price = Math.round(opening * (98 + Math.random() * 4)) / 100;
        stream.enqueue(`data: ${JSON.stringify({ [product]: price })}\n\n`);
      }, TICK_MS);
    },
    cancel: () => clearInterval(timer),
  });
  const headers = { 'content-type': 'text/event-stream', 'cache-control': 'no-cache, no-transform' };
  return new Response(events.pipeThrough(new TextEncoderStream()), { headers });
}
