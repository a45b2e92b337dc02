import sir


def run(beta, days=300):
    return sir.continuous(beta=beta, gamma=0.167, N=1000, I0=1, days=days)
