import sir


def covid(TI=2.5):
    return sir.daily(beta=TI * 0.08, gamma=1 / 14, N=100_000, I0=1, days=365)
