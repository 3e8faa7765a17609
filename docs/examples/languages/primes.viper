def is_prime(n):
    for d in range(2, n):
        if d * d > n:
            break
        elif n % d == 0:
            return False
    return True

primes = []
for n in range(2, 30):
    if is_prime(n): append(primes, n)
print(len(primes), "primes:", primes)
