export const MODELS = {
  historical: {
    name: 'Historical',
    note: 'Historical simulation takes the next move to be one of those in the window, each as likely as another.',
  },
  normal: {
    name: 'Normal',
    note: 'Losses are taken to be normal, with the window’s mean and standard deviation. Real tails are usually heavier.',
  },
  'student-t': {
    name: 'Student-t',
    note: 'Losses are taken to follow a Student-t, fitted to the window by maximum likelihood.',
  },
  ewma: { name: 'EWMA', note: 'Losses are taken to be normal, with a variance that weighs recent moves most.' },
};
