;; Differentiate an expression of sums and products.
(define (sum a b)
  (cond ((eqv? a 0) b)
        ((eqv? b 0) a)
        (else `(+ ,a ,b))))

(define (product a b)
  (cond ((or (eqv? a 0) (eqv? b 0)) 0)
        ((eqv? a 1) b)
        ((eqv? b 1) a)
        (else `(* ,a ,b))))

(define (derivative e x)
  (if (pair? e)
      (let ((a (cadr e)) (b (caddr e)))
        (case (car e)
          ((+) (sum (derivative a x) (derivative b x)))
          ((*) (sum (product (derivative a x) b) (product a (derivative b x))))
          (else (error "Unknown operator:" (car e)))))
      (if (eq? e x) 1 0)))

(display (derivative '(+ (* x x) (* 3 x)) 'x))
(newline)
