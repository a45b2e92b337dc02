import sir


def covid(TI=2.5, DM=14):
    return sir.daily(beta=TI * 0.08, gamma=1 / DM, N=100_000, I0=1, days=365).indicators()
