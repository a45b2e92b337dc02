import sir


def ever_infected(fit):
    return fit.N - sir.continuous(beta=fit.beta, gamma=fit.gamma, N=fit.N, I0=fit.I0, days=60).S[-1]


def bombay(days):
    return sir.fit(removed=sir.dataset("bombay"), N=None, gamma=1 / days)
