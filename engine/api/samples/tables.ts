// Small generated tables whose rules a newcomer can judge at a glance. Each is the same on every machine.
import { randomFractions } from '../../random.ts';

const ROWS = 2000;

function dice(): { chance(share: number): boolean; pick(...choices: string[]): string } {
  const random = randomFractions(1);
  return {
    chance: (share) => random() < share,
    pick: (...choices) => choices[Math.floor(random() * choices.length)],
  };
}

/** The drink follows the guest, the weather and the time, with a few exceptions. */
export function cafeOrders(): string {
  const { chance, pick } = dice();
  function usualDrink(guest: string, weather: string, time: string): string {
    if (guest === 'child') return weather === 'cold' ? 'cocoa' : 'lemonade';
    if (weather === 'hot') return 'iced tea';
    if (time === 'morning') return guest === 'commuter' ? 'espresso' : 'latte';
    return time === 'evening' ? 'mint tea' : pick('latte', 'espresso', 'mint tea');
  }
  const rows = Array.from({ length: ROWS }, () => {
    const guest = pick('commuter', 'student', 'tourist', 'child');
    const weather = pick('hot', 'mild', 'cold');
    const time = pick('morning', 'midday', 'evening');
    const drink = chance(0.94) ? usualDrink(guest, weather, time) : pick('lemonade', 'cocoa', 'mint tea');
    const seat =
      guest === 'commuter' && chance(0.9) ? 'to go' : weather === 'cold' ? 'inside' : pick('inside', 'terrace');
    return [guest, weather, time, seat, drink].join();
  });
  return ['guest,weather,time,seat,drink', ...rows, ''].join('\n');
}

const MEALS = [
  ['pasta', 'tomatoes', 'parmesan'],
  ['tortillas', 'beans', 'avocado'],
  ['bread', 'butter', 'jam'],
  ['oats', 'milk'],
  ['rice', 'tofu', 'soy sauce'],
];
const EXTRAS = ['apples', 'bananas', 'coffee', 'eggs', 'soap', 'chocolate', 'milk', 'bread', 'tomatoes', 'rice'];

/** Shoppers buy most of a meal or two, and something else besides. */
export function groceryBaskets(): string {
  const { chance, pick } = dice();
  const baskets = Array.from({ length: ROWS }, () => {
    const forMeals = MEALS.filter(() => chance(0.2)).flatMap((meal) => meal.filter(() => chance(0.85)));
    return [...new Set([...forMeals, pick(...EXTRAS), pick(...EXTRAS)])].join();
  });
  return [...baskets, ''].join('\n');
}
