import sir


def _run(beta):
    return sir.continuous(beta=beta, gamma=0.167, N=1000, I0=1, days=60)


def peak_day(beta):
    return _run(beta).I.argmax()


def infected_by_peak(beta):
    return 1000 - _run(beta).S[peak_day(beta)]
