export function mapAll(items: any[], change: (item: any) => any): any[] {
  return items.map((item) => change(item));
}

export function longest(a: any, b: any): any {
  return a.length >= b.length ? a : b;
}

export function read(source: any, key: string): any {
  return source[key];
}

export class Queue {
  private readonly waiting: any[] = [];

  add(job: any): void {
    this.waiting.push(job);
  }

  take(): any {
    return this.waiting.shift();
  }
}

export interface Message {
  topic: string;
  body: any;
}

export function trace(value: any): void {
  console.log(value);
}
