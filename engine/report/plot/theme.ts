export interface ChartTheme {
  background: string;
  text: string;
  quiet: string;
  grid: string;
  /** For categories, in order. There are as many as a chart shows. */
  series: readonly string[];
  /** For quantities, from low to high. */
  ramp: readonly string[];
}

export const LIGHT: ChartTheme = {
  background: '#ffffff',
  text: '#1c2127',
  quiet: '#5d6672',
  grid: '#dfe2e6',
  series: ['#0f766e', '#d98a1f', '#5b7fd1', '#b8475f', '#7fb85a', '#7d55a8', '#58b8d0', '#858c96'],
  ramp: ['#8fd0c5', '#2f9a94', '#17305e'],
};

export const DARK: ChartTheme = {
  background: '#17191c',
  text: '#e2e5e9',
  quiet: '#9aa3ae',
  grid: '#30353c',
  series: ['#4cc7b8', '#eba94a', '#7f9ff0', '#e5758c', '#9fd37a', '#b08ae0', '#3f8fb0', '#9aa3ae'],
  ramp: ['#4470a8', '#43b5a6', '#f1eea0'],
};
