import from clsx { clsx }
import from dayjs { unix }
