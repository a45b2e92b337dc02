import numpy as np

import sir

N = 46_660_000
spain = sir.dataset("spain")
cases = spain.between(last="2020-04-05")


def best_for(gamma):
    return sir.fit(active=cases, N=N, I0=1, gamma=gamma)


# The fit with a change of β, for each delay after the state of alarm.
delayed = {
    days: sir.fit(cumulative=cases, N=N, gamma=1 / 7, change=np.datetime64("2020-03-14") + days)
    for days in range(7, 21)
}
best_delay = min(delayed, key=lambda days: delayed[days].rss)
better = delayed[best_delay]


def total_on_12_april(fit):
    last, change = len(spain) - 1, 39 + best_delay  # 14 March is day 39
    phases = [(change + 1, last, fit.beta_after / fit.beta)]
    return N - sir.continuous(beta=fit.beta, gamma=fit.gamma, N=N, I0=fit.I0, days=last, FI=phases).S[-1]


def on(rt, date):
    return int(np.flatnonzero(rt.dates == np.datetime64(date))[0])


def first_day_under_one(rt):
    """As a day of its month."""
    return rt.dates[np.argmax(rt.mean < 1)].item().day
