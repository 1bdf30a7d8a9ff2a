export const STATUSES = [
  { value: 'draft', label: 'Draft' },
  { value: 'placed', label: 'Placed' },
  { value: 'shipped', label: 'Shipped' },
];

export interface Order {
  id: string;
  product: string;
  status: string;
  tonnes: number;
  /** The market's, by product. */
  price: number;
}

export type Prices = Record<string, number>;

export const OPENING_PRICES: Prices = { Barley: 190, Cocoa: 6100, Coffee: 5400, Maize: 175, Rice: 410, Wheat: 215 };
